#include "vfd/serve/layer_stack.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <string_view>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"

namespace vfd {
namespace {

std::string name_choices(std::string_view kind, const std::set<std::string>& names) {
    const std::vector<std::string_view> views(names.begin(), names.end());
    return names.empty() ? fmt::format("it has no {} at all", kind) : "it has " + list_of(views);
}

/// Nobody can ask for such a layer, and nothing more will come of it, so only its looks matter.
bool is_anonymous(const Layer& layer) {
    return layer.is_final && layer.options.name.empty();
}

/// True if `other` will be shown whenever `layer` is.
bool outlasts(const Layer& other, const Layer& layer, Duration now) {
    if (!other.options.is_notice() || !layer.expires_at) {
        return other.options.always_shows_with(layer.options);
    }
    return other.options.name.empty() &&
           other.expires_at.value_or(now + *other.options.notice_time) >= *layer.expires_at;
}

/// True if nothing of `layer`, which is one of `all`, can ever be seen again.
bool is_hidden_for_good(const Layer& layer, std::span<const Layer> all, Duration now) {
    Columns visible = layer.content.reach();
    bool has_brightness = layer.content.brightness.has_value();
    bool has_power = layer.content.power.has_value();
    for (const Layer& other : all) {
        if (outlasts(other, layer, now)) {
            if (&other > &layer && !other.box.intersection(layer.box).empty()) {
                visible = without(std::move(visible), other.content.painted);
            }
            has_brightness = has_brightness && other.brightness_version <= layer.brightness_version;
            has_power = has_power && other.power_version <= layer.power_version;
        }
    }
    return !has_brightness && !has_power && !any_in(visible);
}

/// Gives `to` the brightness and the power of `from`, where that set them later.
void take_later_settings(Layer& to, const Layer& from) {
    if (from.brightness_version > to.brightness_version) {
        to.brightness_version = from.brightness_version;
        to.content.brightness = from.content.brightness;
    }
    if (from.power_version > to.power_version) {
        to.power_version = from.power_version;
        to.content.power = from.content.power;
    }
}

}  // namespace

LayerStack::LayerStack(Scene blank, std::optional<Duration> page_time)
    : blank_(std::move(blank)), pages_(page_time) {}

const Layer* LayerStack::find(ClientId id) const {
    const auto found = std::ranges::find(layers_, id, &Layer::id);
    return found != layers_.end() ? &*found : nullptr;
}

LayerStack::Position LayerStack::position_of(ClientId id) {
    return std::ranges::find(layers_, id, &Layer::id);
}

void LayerStack::put(Layer layer, LayerUpdate screen, Duration now) {
    const ClientId id = layer.id;
    const Duration drawn_at = now - screen.age;
    auto old = position_of(id);
    const bool is_new = old == layers_.end();
    if (is_new) {
        const std::string& name = layer.options.name;
        old = std::ranges::find_if(
            layers_, [&](const Layer& each) { return !name.empty() && each.options.name == name; });
        if (old != layers_.end() && old->drawn_at > drawn_at) {
            return;  // A writer that rejoins does not undo what has replaced it.
        }
        check_room_for_page(layer.options);
    } else {
        layer = std::move(*old);
    }
    if (old != layers_.end()) {
        layers_.erase(old);
    }
    layer.drawn_at = layer.raised_at = drawn_at;
    layer.expires_at.reset();
    take_content(layer, std::move(screen));
    layers_.push_back(std::move(layer));
    restack();
    if (!is_new) {
        return;
    }
    drop_hidden(now);
    if (layers_.size() > most_layers && !merge_two()) {
        layers_.erase(position_of(id));
        throw LinkError(
            fmt::format("the server has {} layers, which is the most it takes", most_layers),
            "--status lists them, and --remove takes one away");
    }
    note_change(now);
}

void LayerStack::check_room_for_page(const LayerOptions& options) const {
    std::set<std::string> pages{options.page};
    for (const Layer& layer : layers_) {
        if (options.name.empty() || layer.options.name != options.name) {
            pages.insert(layer.options.page);
        }
    }
    pages.erase("");
    if (pages.size() > most_pages) {
        throw LinkError(
            fmt::format("the server has {} pages, which is the most it takes", most_pages),
            "--status lists them, and --remove takes one away");
    }
}

void LayerStack::change(ClientId id, LayerUpdate update) {
    if (const auto layer = position_of(id); layer != layers_.end()) {
        take_content(*layer, std::move(update));
    }
}

void LayerStack::take_content(Layer& layer, LayerUpdate update) {
    ++version_;
    layer.content = std::move(update.content);
    layer.box = bounds_of(layer.content.reach());
    if (layer.content.brightness &&
        (update.events.sets_brightness || layer.brightness_version == 0)) {
        layer.brightness_version = version_;
    }
    if (layer.content.power && (update.events.sets_power || layer.power_version == 0)) {
        layer.power_version = version_;
    }
}

void LayerStack::finish(ClientId id, Duration now) {
    if (const auto layer = position_of(id); layer != layers_.end()) {
        layer->is_final = true;
        if (!std::exchange(layer->content.effects, {}).reach.empty()) {
            ++version_;
        }
        drop_hidden(now);
    }
}

void LayerStack::start_notice_time(ClientId id, Duration now) {
    const auto layer = position_of(id);
    if (layer != layers_.end() && layer->options.is_notice() && !layer->expires_at) {
        layer->expires_at = now + *layer->options.notice_time;
    }
}

void LayerStack::restack() {
    std::ranges::stable_sort(layers_, {}, [](const Layer& layer) {
        return std::pair(layer.options.is_notice(), layer.raised_at);
    });
}

/// After layers have come or gone.
void LayerStack::note_change(Duration now) {
    ++version_;
    std::set<std::string> names;
    for (const Layer& layer : layers_) {
        names.insert(layer.options.page);
    }
    names.erase("");
    pages_.set_names(std::move(names), now);
}

template <class Predicate>
std::vector<Layer> LayerStack::take_out(Predicate is_taken, Duration now) {
    std::vector<Layer> taken;
    std::ranges::copy_if(layers_, std::back_inserter(taken), is_taken);
    if (!taken.empty()) {
        std::erase_if(layers_, is_taken);
        note_change(now);
    }
    return taken;
}

std::vector<Layer> LayerStack::remove(const std::string& name, Duration now) {
    std::set<std::string> names;
    for (const Layer& layer : layers_) {
        names.insert(layer.options.name);
    }
    names.erase("");
    if (names.contains(name)) {
        return take_out([&](const Layer& layer) { return layer.options.name == name; }, now);
    }
    if (pages_.names().contains(name)) {
        return take_out([&](const Layer& layer) { return layer.options.page == name; }, now);
    }
    names.insert(pages_.names().begin(), pages_.names().end());
    throw InputError(fmt::format("the server has no layer or page named '{}'", name),
                     name_choices("names", names));
}

void LayerStack::remove_notices(Duration now) {
    take_out([](const Layer& layer) { return layer.options.is_notice(); }, now);
}

void LayerStack::show(const std::string& page, Duration now) {
    if (!pages_.names().contains(page)) {
        throw InputError(fmt::format("the server has no page named '{}'", page),
                         name_choices("pages", pages_.names()));
    }
    pages_.turn_to(page, now);
    ++version_;
    if (is_page_hidden()) {
        for (Layer& layer : layers_) {
            layer.raised_at = layer.options.page == page ? now : layer.raised_at;
        }
        restack();
    }
}

/// True if layers without a page cover all of the shown one.
bool LayerStack::is_page_hidden() const {
    return std::ranges::all_of(layers_, [&](const Layer& layer) {
        if (layer.options.page != pages_.shown()) {
            return true;
        }
        Columns visible = layer.content.reach();
        for (const Layer& other : layers_) {
            if (&other > &layer && other.options.page.empty() && !other.options.is_notice()) {
                visible = without(std::move(visible), other.content.painted);
            }
        }
        return !any_in(visible);
    });
}

/// This is what lets a cron job, or a pop-up for each key, run for ever within the limit.
void LayerStack::drop_hidden(Duration now) {
    const std::size_t before = layers_.size();
    for (auto layer = layers_.begin(); layer != layers_.end();) {
        const bool is_dropped = is_anonymous(*layer) && is_hidden_for_good(*layer, layers_, now);
        layer = is_dropped ? layers_.erase(layer) : layer + 1;
    }
    if (layers_.size() != before) {
        note_change(now);
    }
}

/// Makes one layer of two that can be neither told apart nor parted. False if there are none.
bool LayerStack::merge_two() {
    for (auto lower = layers_.begin(); lower != layers_.end(); ++lower) {
        if (!is_anonymous(*lower)) {
            continue;
        }
        const Columns reach = lower->content.reach();
        for (auto upper = lower + 1; upper != layers_.end(); ++upper) {
            if (is_anonymous(*upper) && upper->options.always_shows_with(lower->options)) {
                LayerContent& content = lower->content;
                content.lay_over(upper->content);
                take_later_settings(*lower, *upper);
                take_later_settings(*upper, *lower);
                upper->content = std::move(content);
                upper->box = bounds_of(upper->content.reach());
                layers_.erase(lower);
                return true;
            }
            const std::string& page = upper->options.page;
            const bool may_meet =
                page.empty() || lower->options.page.empty() || page == lower->options.page;
            if (may_meet && any_in(both(upper->content.reach(), reach))) {
                break;  // The lower one must stay beneath this.
            }
        }
    }
    return false;
}

void LayerStack::advance(Duration now) {
    take_out([&](const Layer& layer) { return layer.expires_at && now >= *layer.expires_at; }, now);
    if (pages_.advance(now)) {
        ++version_;
    }
}

NextTime LayerStack::next_time() const {
    NextTime next = pages_.next_turn();
    for (const Layer& layer : layers_) {
        next = earliest({next, layer.expires_at});
    }
    return next;
}

/// The brightness and the power are as they were last set, by a notice if any has set them.
Scene LayerStack::scene() const {
    LayerContent all = LayerContent::empty(static_cast<int>(blank_.dots.size()));
    Layer by_notices;
    Layer by_others;
    for (const Layer& layer : layers_) {
        if (is_shown(layer.options)) {
            all.lay_over(layer.content);
            take_later_settings(layer.options.is_notice() ? by_notices : by_others, layer);
        }
    }
    Scene scene = blank_;
    scene.characters = characters_shown_by(all.dots, all.characters);
    scene.dots = std::move(all.dots);
    for (const Layer* settings : {&by_others, &by_notices}) {
        scene.brightness = settings->content.brightness.value_or(scene.brightness);
        scene.powered = settings->content.power.value_or(scene.powered);
    }
    return scene;
}

}  // namespace vfd
