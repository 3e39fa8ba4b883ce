#include "vfd/serve/compositor.h"

#include <algorithm>

namespace vfd {

Compositor::Compositor(const Model& model, const ServerCommands& family,
                       std::optional<Duration> page_time)
    : model_(&model),
      family_(&family),
      stack_({.dots = Columns(model.screen.width), .brightness = family.facts().usual_brightness},
             page_time) {}

StreamPlayer& Compositor::add(ClientId id, int process, const LayerOptions& options,
                              const Eeprom& stored, Duration now) {
    Source& source = sources_[id] = {
        std::make_unique<StreamPlayer>(*model_, *family_, stored, stack_.scene().brightness, now),
        process, options};
    return *source.player;
}

void Compositor::take_update(ClientId id, Duration now) {
    if (std::optional<LayerUpdate> update = sources_.at(id).player->take_update()) {
        put(id, std::move(*update), now);
    }
}

void Compositor::put(ClientId id, LayerUpdate update, Duration now) {
    Source& source = sources_.at(id);
    has_woken_ = has_woken_ || (update.events.wakes && stack_.is_shown(source.options));
    if (!update.events.is_new_screen) {
        stack_.change(id, std::move(update));
        return;
    }
    try {
        stack_.put({id, source.process, source.options}, std::move(update), now);
    } catch (const LinkError& error) {
        refusals_.emplace_back(id, error);
        return;
    }
    source.screen_version = stack_.version();
    if (const Layer* layer = stack_.find(id)) {
        stop_effects_under(*layer);
    }
}

/// Nothing else could ever stop the endless effect of a layer that has no name and no writer.
void Compositor::stop_effects_under(const Layer& layer) {
    for (auto& [id, source] : sources_) {
        if (source.has_left && source.options.name.empty() &&
            layer.options.always_shows_with(source.options)) {
            const Columns& reach = source.player->content().effects.reach;
            if (!reach.empty() && any_in(both(reach, layer.content.painted))) {
                source.player->stop();
            }
        }
    }
}

void Compositor::leave(ClientId id, Duration now) {
    Source& source = sources_.at(id);
    if (!source.player->is_done()) {
        source.player->stop();
        take_update(id, now);
    }
    source.has_left = true;
    // Nobody is waiting to see it now, so it must not come up hours late with the port.
    stack_.start_notice_time(id, now);
    forget_finished(now);
}

void Compositor::advance(Duration now) {
    for (auto& [id, source] : sources_) {
        source.player->advance(now);
        take_update(id, now);
    }
    stack_.advance(now);
    forget_finished(now);
}

void Compositor::forget_finished(Duration now) {
    for (auto each = sources_.begin(); each != sources_.end();) {
        const auto& [id, source] = *each;
        if (source.has_left && (!source.player->has_effects() || stack_.find(id) == nullptr)) {
            stack_.finish(id, now);
            each = sources_.erase(each);
        } else {
            ++each;
        }
    }
}

NextTime Compositor::next_time() const {
    NextTime next = stack_.next_time();
    for (const auto& [id, source] : sources_) {
        next = earliest({next, source.player->next_time()});
    }
    return next;
}

bool Compositor::is_expecting_change() const {
    return std::any_of(sources_.begin(), sources_.end(),
                       [](const auto& entry) { return entry.second.player->is_holding(); });
}

void Compositor::note_delivery(std::uint64_t version, Duration now) {
    for (const auto& [id, source] : sources_) {
        if (source.screen_version <= version && !source.player->is_playing()) {
            stack_.start_notice_time(id, now);
        }
    }
}

std::uint64_t Compositor::screen_version(ClientId id) const {
    const auto found = sources_.find(id);
    return found != sources_.end() ? found->second.screen_version : 0;
}

}  // namespace vfd
