#include "vfd/serve/compositor.h"

#include <algorithm>

namespace vfd {
namespace {

/// Takes out of `characters` those that `painted` touches, and puts in the newcomers that it does.
void replace_characters(std::vector<OwnCharacter>& characters, const Columns& painted,
                        std::span<const OwnCharacter> newcomers) {
    Columns replaced = painted;
    std::vector<OwnCharacter> added;
    for (const OwnCharacter& character : newcomers) {
        if (any_in(painted, character.cell)) {
            added.push_back(character);
            set_rect(replaced, character.cell);
        }
    }
    std::erase_if(characters, [&](const OwnCharacter& old) { return any_in(replaced, old.cell); });
    characters.insert(characters.end(), added.begin(), added.end());
}

void cover_with_effects(Columns& dots, const Layer& layer) {
    for (std::size_t x = 0; x < layer.effect_reach.size(); ++x) {
        dots[x] = (dots[x] & layer.effect_keeps[x]) ^ layer.effect_inverts[x];
    }
}

}  // namespace

Compositor::Compositor(const Model& model, const ServerCommands& family)
    : model_(&model),
      family_(&family),
      dots_(model.screen.width),
      brightness_(family.facts().usual_brightness) {}

StreamPlayer& Compositor::add(std::optional<Duration> notice_time, const Eeprom& stored,
                              Duration now) {
    entries_.push_back(
        {std::make_unique<StreamPlayer>(*model_, *family_, stored, brightness_, now), notice_time});
    return *entries_.back().player;
}

void Compositor::remove(const StreamPlayer& player) {
    for (Entry& entry : entries_) {
        if (entry.player.get() == &player) {
            if (!entry.player->is_done()) {
                entry.player->stop();
                take_change(entry);
            }
            entry.has_left = true;
        }
    }
    clear_away();
}

void Compositor::remove_notices() {
    for (Entry& entry : entries_) {
        entry.is_on_top = false;
    }
    ++version_;
}

void Compositor::advance(Duration now) {
    for (Entry& entry : entries_) {
        entry.player->advance(now);
        take_change(entry);
        if (entry.is_on_top && entry.gives_way_at && now >= *entry.gives_way_at) {
            entry.is_on_top = false;
            ++version_;
        }
    }
    clear_away();
}

void Compositor::take_change(Entry& entry) {
    const std::optional<LayerChange> change = entry.player->take_change();
    if (!change) {
        return;
    }
    ++version_;
    if (!entry.notice_time) {
        paint_backdrop(entry.player->layer(), *change);
        stop_effects_under(change->painted, entry);
    } else if (change->is_ordered) {
        if (!std::exchange(entry.is_on_top, true)) {
            entry.height = version_;
        }
        entry.version = version_;
        entry.gives_way_at.reset();
    }
}

void Compositor::paint_backdrop(const Layer& layer, const LayerChange& change) {
    for (std::size_t x = 0; x < dots_.size(); ++x) {
        dots_[x] = (dots_[x] & ~change.painted[x]) | (layer.dots[x] & change.painted[x]);
        dots_[x] ^= change.inverted[x];
    }
    replace_characters(characters_, change.painted, layer.characters);
    brightness_ = change.brightness.value_or(brightness_);
    powered_ = change.power.value_or(powered_);
}

/// Nothing else could ever stop the endless effect of a writer that has left.
void Compositor::stop_effects_under(const Columns& painted, const Entry& painter) {
    for (Entry& entry : entries_) {
        if (!entry.has_left || entry.notice_time || &entry == &painter) {
            continue;
        }
        const Columns& reach = entry.player->layer().effect_reach;
        for (std::size_t x = 0; x < reach.size(); ++x) {
            if ((reach[x] & painted[x]) != 0) {
                entry.player->stop();
                break;
            }
        }
    }
}

/// Frees what the writers that have left no longer need. The oldest go first if too many linger.
void Compositor::clear_away() {
    auto excess = -most_lingering;
    std::erase_if(entries_, [&](const Entry& entry) {
        if (!entry.has_left) {
            return false;
        }
        const bool lingers = entry.notice_time ? entry.is_on_top : entry.player->has_effects();
        excess += lingers ? 1 : 0;
        return !lingers;
    });
    for (; excess > 0; --excess) {
        entries_.erase(std::find_if(entries_.begin(), entries_.end(),
                                    [](const Entry& entry) { return entry.has_left; }));
        ++version_;
    }
}

NextTime Compositor::next_time() const {
    NextTime next;
    for (const Entry& entry : entries_) {
        next = earliest(
            {next, entry.player->next_time(), entry.is_on_top ? entry.gives_way_at : std::nullopt});
    }
    return next;
}

bool Compositor::is_expecting_change() const {
    return std::any_of(entries_.begin(), entries_.end(),
                       [](const Entry& entry) { return entry.player->is_holding(); });
}

void Compositor::start_notice_times(std::uint64_t version, Duration now) {
    for (Entry& entry : entries_) {
        if (entry.is_on_top && !entry.gives_way_at && entry.version <= version &&
            !entry.player->is_playing()) {
            entry.gives_way_at = now + entry.notice_time.value();
        }
    }
}

Scene Compositor::scene() const {
    Scene scene{.dots = dots_, .brightness = brightness_, .powered = powered_};
    std::vector<const Entry*> overlays;
    for (const Entry& entry : entries_) {
        if (!entry.notice_time) {
            cover_with_effects(scene.dots, entry.player->layer());
        } else if (entry.is_on_top) {
            overlays.push_back(&entry);
        }
    }
    std::sort(overlays.begin(), overlays.end(),
              [](const Entry* a, const Entry* b) { return a->height < b->height; });
    std::vector<OwnCharacter> candidates = characters_;
    for (const Entry* overlay : overlays) {
        const Layer& layer = overlay->player->layer();
        for (std::size_t x = 0; x < scene.dots.size(); ++x) {
            scene.dots[x] = (scene.dots[x] & ~layer.painted[x]) ^ layer.dots[x];
        }
        replace_characters(candidates, layer.painted, layer.characters);
        cover_with_effects(scene.dots, layer);
        scene.brightness = layer.brightness.value_or(scene.brightness);
        scene.powered = layer.power.value_or(scene.powered);
    }
    scene.characters = characters_shown_by(scene.dots, candidates);
    return scene;
}

}  // namespace vfd
