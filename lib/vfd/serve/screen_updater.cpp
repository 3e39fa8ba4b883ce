#include "vfd/serve/screen_updater.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "vfd/protocol/command_set.h"
#include "vfd/protocol/encode.h"

namespace vfd {
namespace {

/// Rewriting this many characters is no dearer than moving the cursor past them.
constexpr int widest_bridge = 2;
/// A scroll's commands cost about as much as this many bytes of dots.
constexpr int scroll_cost = 16;

Character as_space(Character character) {
    character.code = ' ';
    character.stand_in = {};
    return character;
}

bool is_blank(const Columns& dots, const Character& space) {
    const OwnCharacter& candidate = space;
    const std::vector<Character> shown = characters_shown_by(dots, {&candidate, 1});
    return shown == std::vector{space};
}

/// The band bytes in which `before`, moved up by `rows`, differs from `after`.
int bytes_changed(const Columns& before, int rows, const Columns& after, Column within) {
    Columns changes(after.size());
    for (std::size_t x = 0; x < after.size(); ++x) {
        changes[x] = (before[x] << rows ^ after[x]) & within;
    }
    return bytes_touched(changes);
}

}  // namespace

ScreenUpdater::ScreenUpdater(const Model& model, const Techniques& techniques)
    : model_(&model),
      family_(ServerCommands::create(model, techniques)),
      shown_{.dots = Columns(model.screen.width), .brightness = family_->facts().usual_brightness} {
}

Bytes ScreenUpdater::snapshot(const Model& model, const Techniques& techniques,
                              const Scene& scene) {
    ScreenUpdater updater(model, techniques);
    Bytes stream = updater.reset();
    updater.family_->renew_painter();  // A reset may not clear the screen.
    append(stream, updater.update(scene));
    append(stream, updater.put_to_rest());
    return stream;
}

Bytes ScreenUpdater::take() {
    Bytes bytes;
    for (const Command& command : family_->painter().take()) {
        append(bytes, wire_bytes(command, command_set(*model_).has_hex_mode));
    }
    return bytes;
}

Bytes ScreenUpdater::pass(const Command& command) {
    family_->put(command);
    return take();
}

void ScreenUpdater::drop_unwritable(Scene& scene) const {
    std::erase_if(scene.characters,
                  [&](const Character& character) { return !family_->can_write(character); });
}

Bytes ScreenUpdater::update(Scene scene) {
    drop_unwritable(scene);
    // The glass goes dark before the drawing, and lights up after it.
    if (shown_.powered && !scene.powered) {
        family_->put(family_->power(false));
    }
    follow_scroll(scene);
    draw(scene);
    if (scene.brightness != shown_.brightness) {
        family_->put(family_->brightness(scene.brightness));
    }
    if (scene.powered && !shown_.powered) {
        family_->put(family_->power(true));
    }
    shown_ = std::move(scene);
    return take();
}

/// Scrolls the module up if the whole screen has moved so. The painter finds such moves by itself
/// only where there are no characters.
void ScreenUpdater::follow_scroll(const Scene& scene) {
    const int height = model_->screen.height;
    const Column screen = rows_from(0, height);
    if (shown_.characters.empty()) {
        return;
    }
    const int cost_in_place = bytes_changed(shown_.dots, 0, scene.dots, screen);
    for (int rows = band_height; rows < height; rows += band_height) {
        const bool has_moved =
            bytes_changed(shown_.dots, rows, scene.dots, rows_from(0, height - rows)) == 0;
        if (has_moved &&
            bytes_changed(shown_.dots, rows, scene.dots, screen) + scroll_cost < cost_in_place &&
            family_->painter().scroll_up(rows)) {
            for (Character& character : shown_.characters) {
                character.cell.y -= rows;
            }
            std::erase_if(shown_.characters, [](const Character& each) { return each.cell.y < 0; });
            return;
        }
    }
}

void ScreenUpdater::draw(const Scene& scene) {
    const std::vector<Character> written = characters_to_write(scene);
    family_->painter().paint(target_for(scene, written));
    for (auto first = written.begin(); first != written.end();) {
        const auto last = std::adjacent_find(first, written.end(), std::not_fn(continues));
        const auto end = last == written.end() ? last : last + 1;
        family_->write({first, end});
        first = end;
    }
    learn(written);
}

bool ScreenUpdater::is_shown(const Character& character) const {
    const auto found = std::lower_bound(shown_.characters.begin(), shown_.characters.end(),
                                        character, is_read_before);
    return found != shown_.characters.end() && *found == character;
}

std::vector<Character> ScreenUpdater::characters_to_write(const Scene& scene) {
    std::vector<Character> candidates = scene.characters;
    if (family_->facts().erases_with_spaces) {
        const Columns taken = cells_of(scene.characters, model_->screen.width);
        for (const Character& old : shown_.characters) {
            if (!any_in(taken, old.cell) && is_blank(scene.dots, as_space(old))) {
                candidates.push_back(as_space(old));
            }
        }
        std::sort(candidates.begin(), candidates.end(), is_read_before);
    }
    const Columns everything(scene.dots.size(), ~Column{0});
    const Columns wrong =
        Target{.wanted = scene.dots, .required = everything}.dirty_on(family_->painter().canvas());

    std::vector<Character> written;
    std::vector<Character> bridge;  // Those that are right, since the last that was not.
    for (const Character& character : candidates) {
        if (character.is_space() ? !any_in(wrong, character.cell) : is_shown(character)) {
            bridge.push_back(character);
            continue;
        }
        bridge.push_back(character);
        const bool joins = !written.empty() && std::ssize(bridge) <= widest_bridge + 1 &&
                           continues(written.back(), bridge.front()) &&
                           std::adjacent_find(bridge.begin(), bridge.end(),
                                              std::not_fn(continues)) == bridge.end();
        written.insert(written.end(), joins ? bridge.begin() : bridge.end() - 1, bridge.end());
        bridge.clear();
    }
    return written;
}

/// Dots keep off the cells of characters, but for spaces that are there already.
Target ScreenUpdater::target_for(const Scene& scene, std::span<const Character> written) const {
    Target target{.wanted = scene.dots,
                  .locked = cells_of(written, model_->screen.width),
                  .has_text = !written.empty()};
    for (const Character& character : scene.characters) {
        if (!character.is_space()) {
            set_rect(target.locked, character.cell);
            target.has_text = true;
        }
    }
    const Columns screen(scene.dots.size(), rows_of(model_->screen_rect()));
    target.required = without(screen, target.locked);
    return target;
}

void ScreenUpdater::learn(std::span<const Character> written) {
    Canvas& canvas = family_->painter().canvas();
    for (const Character& character : written) {
        if (character.is_space()) {
            canvas.learn(character.cell, character.reversed);
        } else {
            clear_rect(canvas.known, character.cell);  // The module's glyphs are not ours.
        }
    }
}

void ScreenUpdater::assume(Scene scene) {
    drop_unwritable(scene);
    shown_ = std::move(scene);
    renew_painter();
}

/// The new painter trusts no mode and nothing in hidden memory. It is told what the screen holds,
/// and shown that once, so that it can tell how the next picture has moved.
void ScreenUpdater::renew_painter() {
    family_->renew_painter();
    family_->painter().canvas().learn(model_->screen_rect(), shown_.dots);
    learn(shown_.characters);
    family_->painter().paint(target_for(shown_, {}));
}

Bytes ScreenUpdater::take_with(const CommandList& commands) {
    for (const Command& command : commands) {
        family_->put(command);
    }
    Bytes bytes = take();
    renew_painter();
    return bytes;
}

void ScreenUpdater::begin_repaint(int step_bytes) {
    begin_refresh(step_bytes);
    refresh_->skip_fillers();
    stop_effects_too();
}

Bytes ScreenUpdater::refresh_step() {
    const CommandList commands = refresh_.value().step(shown_);
    return commands.empty() ? take() : take_with(commands);
}

Bytes ScreenUpdater::end_any_command(int times) {
    family_->put_guard();
    return take_with(
        CommandList(static_cast<std::size_t>(family_->facts().fillers) * times, family_->filler()));
}

Bytes ScreenUpdater::harmless_bytes() {
    family_->put_guard();
    return take();
}

Bytes ScreenUpdater::reset() {
    Bytes bytes = take_with({family_->reset()});
    append(bytes, put_to_rest());
    return bytes;
}

StepCheck ScreenUpdater::step_check() {
    renew_painter();
    return family_->step_check();
}

Bytes ScreenUpdater::put_to_rest() {
    family_->painter().finish();
    CommandList commands;
    for (const CommandList& list : family_->modes_at_rest()) {
        commands.insert(commands.end(), list.begin(), list.end());
    }
    return take_with(commands);
}

}  // namespace vfd
