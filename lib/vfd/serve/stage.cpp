#include "vfd/serve/stage.h"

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

Stage::Stage(const Model& model, const Dialect& dialect)
    : model_(&model),
      dialect_(&dialect),
      dots_(model.screen.width),
      brightness_(dialect.facts().usual_brightness) {}

Writer& Stage::add(std::optional<Duration> overlay_time, const Eeprom& stored, Duration now) {
    seats_.push_back(
        {std::make_unique<Writer>(*model_, *dialect_, stored, brightness_, now), overlay_time});
    return *seats_.back().writer;
}

void Stage::remove(const Writer& writer) {
    for (Seat& seat : seats_) {
        if (seat.writer.get() == &writer) {
            if (!seat.writer->is_done()) {
                seat.writer->stop();
                take_change(seat);
            }
            seat.has_left = true;
        }
    }
    clear_away();
}

void Stage::remove_overlays() {
    for (Seat& seat : seats_) {
        seat.is_on_top = false;
    }
    ++version_;
}

void Stage::advance(Duration now) {
    for (Seat& seat : seats_) {
        seat.writer->advance(now);
        take_change(seat);
        if (seat.is_on_top && seat.gives_way_at && now >= *seat.gives_way_at) {
            seat.is_on_top = false;
            ++version_;
        }
    }
    clear_away();
}

void Stage::take_change(Seat& seat) {
    const std::optional<LayerChange> change = seat.writer->take_change();
    if (!change) {
        return;
    }
    ++version_;
    if (!seat.overlay_time) {
        paint_backdrop(seat.writer->layer(), *change);
        stop_effects_under(change->painted, seat);
    } else if (change->is_ordered) {
        if (!std::exchange(seat.is_on_top, true)) {
            seat.height = version_;
        }
        seat.version = version_;
        seat.gives_way_at.reset();
    }
}

void Stage::paint_backdrop(const Layer& layer, const LayerChange& change) {
    for (std::size_t x = 0; x < dots_.size(); ++x) {
        dots_[x] = (dots_[x] & ~change.painted[x]) | (layer.dots[x] & change.painted[x]);
        dots_[x] ^= change.inverted[x];
    }
    replace_characters(characters_, change.painted, layer.characters);
    brightness_ = change.brightness.value_or(brightness_);
    powered_ = change.power.value_or(powered_);
}

/// Nothing else could ever stop the endless effect of a writer that has left.
void Stage::stop_effects_under(const Columns& painted, const Seat& painter) {
    for (Seat& seat : seats_) {
        if (!seat.has_left || seat.overlay_time || &seat == &painter) {
            continue;
        }
        const Columns& reach = seat.writer->layer().effect_reach;
        for (std::size_t x = 0; x < reach.size(); ++x) {
            if ((reach[x] & painted[x]) != 0) {
                seat.writer->stop();
                break;
            }
        }
    }
}

/// Frees what the writers that have left no longer need. The oldest go first if too many linger.
void Stage::clear_away() {
    auto excess = -most_lingering;
    std::erase_if(seats_, [&](const Seat& seat) {
        if (!seat.has_left) {
            return false;
        }
        const bool lingers = seat.overlay_time ? seat.is_on_top : seat.writer->has_effects();
        excess += lingers ? 1 : 0;
        return !lingers;
    });
    for (; excess > 0; --excess) {
        seats_.erase(std::find_if(seats_.begin(), seats_.end(),
                                  [](const Seat& seat) { return seat.has_left; }));
        ++version_;
    }
}

NextTime Stage::next_time() const {
    NextTime next;
    for (const Seat& seat : seats_) {
        next = earliest(
            {next, seat.writer->next_time(), seat.is_on_top ? seat.gives_way_at : std::nullopt});
    }
    return next;
}

bool Stage::is_expecting_change() const {
    return std::any_of(seats_.begin(), seats_.end(),
                       [](const Seat& seat) { return seat.writer->is_holding(); });
}

void Stage::start_overlay_times(std::uint64_t version, Duration now) {
    for (Seat& seat : seats_) {
        if (seat.is_on_top && !seat.gives_way_at && seat.version <= version &&
            !seat.writer->is_playing()) {
            seat.gives_way_at = now + seat.overlay_time.value();
        }
    }
}

Scene Stage::scene() const {
    Scene scene{.dots = dots_, .brightness = brightness_, .powered = powered_};
    std::vector<const Seat*> overlays;
    for (const Seat& seat : seats_) {
        if (!seat.overlay_time) {
            cover_with_effects(scene.dots, seat.writer->layer());
        } else if (seat.is_on_top) {
            overlays.push_back(&seat);
        }
    }
    std::sort(overlays.begin(), overlays.end(),
              [](const Seat* a, const Seat* b) { return a->height < b->height; });
    std::vector<OwnCharacter> candidates = characters_;
    for (const Seat* overlay : overlays) {
        const Layer& layer = overlay->writer->layer();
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
