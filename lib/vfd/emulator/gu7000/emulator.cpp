#include "vfd/emulator/gu7000/emulator.h"

#include <climits>
#include <utility>

namespace vfd::gu7000 {

void Emulator::wake() {
    state_.saver = Saver::Off;
    state_.saver_blinker.stop();
}

void Emulator::execute(const Command& command) {
    if (!state_.memory.execute(command, modes())) {
        control(command);
        return;
    }
    if (command.op<Op>() == Op::Text) {
        // The command table has charged for one cell.
        occupy((state_.memory.cells_per_character() - 1) * model().timing.character);
    }
    if (state_.memory.sliding()) {
        finish_slide();
    } else if (state_.memory.take_scrolled()) {
        occupy(model().timing.move);
    }
}

void Emulator::control(const Command& command) {
    const Arguments& args = command.args;
    switch (command.op<Op>()) {
        case Op::Reset:
        case Op::EndSetUp:
            reset();
            break;
        case Op::ShowCursor:
            state_.shows_cursor[cursor_owner()] = args[0] != 0;
            state_.cursor.keep_running(state_.shows_cursor != decltype(state_.shows_cursor){},
                                       now());
            break;
        case Op::ScrollSpeed:
            state_.slowness = args[0];
            break;
        case Op::Brightness:
            state_.level = args[0];
            record_brightness(state_.level);
            break;
        case Op::Wait:
            occupy(model().timing.stretched(args[0] * wait_step));
            break;
        case Op::Scroll:
            scroll_view(args[0], args[1], args[2] * model().timing.tick);
            break;
        case Op::Blink:
            blink(args);
            break;
        case Op::Power:
            state_.powered = args[0] != 0;
            record_power(state_.powered);
            break;
        case Op::ScreenSaver:
            state_.saver = static_cast<Saver>(args[0]);
            state_.saver_blinker.keep_running(state_.saver == Saver::Alternate, now());
            break;
        case Op::FontSize:
        case Op::TwoByteMode:
        case Op::FlashImage:
        case Op::DotFlashImage:
            notice("the module's large fonts and flash images are not drawn");
            break;
        case Op::RunMacro:
            notice("a GU-D's macros are not played");
            break;
        default:
            break;
    }
}

void Emulator::reset() {
    State fresh{Memory(model(), std::move(surface()))};
    if (!model().behaviour.reset_keeps_screen) {
        fresh.memory.surface().fill(Rect::at({}, model().memory()), false);
    }
    if (model().behaviour.reset_keeps_shift) {
        fresh.view = state_.view;
    }
    state_ = std::move(fresh);
    record_brightness(state_.level);
    record_power(state_.powered);
}

int Emulator::cursor_owner() const {
    return model().quirks.cursor_per_window ? modes().window : 0;
}

void Emulator::finish_slide() {
    if (state_.slowness == 0) {
        state_.memory.slide(INT_MAX);
        occupy(model().timing.move);
        return;
    }
    begin_work([this] {
        state_.memory.slide(state_.slowness == 1 ? 2 : 1);
        occupy(std::max(state_.slowness - 1, 1) * model().timing.tick);
        return state_.memory.sliding();
    });
}

void Emulator::scroll_view(int bytes, int count, Duration interval) {
    const auto turn = [this](long long by) {
        state_.view = static_cast<int>((state_.view + by) % memory_bytes(model()));
        surface().record_all();
    };
    if (interval == Duration::zero() || count == 0) {
        turn(static_cast<long long>(bytes) * count);
        return;
    }
    begin_work([=, this]() mutable {
        turn(bytes);
        occupy(interval);
        return --count > 0;
    });
}

void Emulator::blink(const Arguments& args) {
    const Duration normal = std::max(args[1], 1) * model().timing.tick;
    const Duration other = std::max(args[2], 1) * model().timing.tick;
    const int count = args[3];
    state_.blink = static_cast<Blink>(args[0]);
    state_.blinker.set_times(normal, other);
    state_.blinker.start(now(),
                         count == 0 && state_.blink != Blink::Off ? Blinker::forever : count);
    occupy(count * (normal + other));
}

NextTime Emulator::next_effect_step() const {
    return earliest({state_.cursor.next(), state_.blinker.next(), state_.saver_blinker.next()});
}

void Emulator::step_effects() {
    state_.cursor.step(now());
    state_.blinker.step(now());
    state_.saver_blinker.step(now());
}

/// Memory is a ring of column bytes, so a shift by part of a column moves the bands up.
Bitmap Emulator::viewed(const Bitmap& memory) const {
    const int bands = bands_in(memory.height());
    const int column = state_.view / bands;
    const int rows = state_.view % bands * band_height;
    Bitmap shown(model().screen);
    for (const int lap : {0, memory.width()}) {
        shown.draw(memory, {lap - column, -rows});
        shown.draw(memory, {lap - column - 1, memory.height() - rows});
    }
    return shown;
}

Bitmap Emulator::screen() const {
    if (!state_.powered || modes().set_up) {
        return Bitmap(model().screen);
    }
    Bitmap shown = viewed(state_.memory.surface().dots());
    cover(shown);
    return shown;
}

bool Emulator::cursor_shows() const {
    return state_.shows_cursor[cursor_owner()] &&
           model().screen_rect().contains(state_.memory.cursor());
}

void Emulator::cover(Bitmap& screen) const {
    const bool blanked = state_.blink == Blink::Blank && state_.blinker.in_second();
    if (blanked || state_.saver == Saver::Dark || state_.saver == Saver::Lit) {
        screen.fill(screen.bounds(), state_.saver == Saver::Lit);
        return;
    }
    if (cursor_shows() && state_.cursor.in_first()) {
        Bitmap mark(model().memory());
        mark.fill(Rect::at(state_.memory.cursor(), {1, band_height}), true);
        screen.draw(viewed(mark), {}, Mix::Xor);
    }
    if ((state_.blink == Blink::Reverse && state_.blinker.in_second()) ||
        state_.saver_blinker.in_second()) {
        screen.invert(screen.bounds());
    }
}

Rect Emulator::effect_area() const {
    const bool blinks = state_.blink != Blink::Off && state_.blinker.running();
    if (blinks || state_.saver != Saver::Off || (cursor_shows() && state_.view != 0)) {
        return model().screen_rect();
    }
    return cursor_shows() ? Rect::at(state_.memory.cursor(), {1, band_height}) : Rect{};
}

Paint Emulator::paint_in_view() const {
    const Surface& memory = state_.memory.surface();
    Paint paint{.dots = viewed(memory.dots()), .painted = viewed(memory.painted())};
    const int bands = bands_in(model().screen.height);
    if (state_.view % bands != 0) {
        return paint;  // The view cuts through the columns, and so through the characters.
    }
    const int ring = model().memory_width;
    for (OwnCharacter character : memory.characters()) {
        character.cell.x = (character.cell.x - state_.view / bands + ring) % ring;
        if (model().screen_rect().contains(character.cell)) {
            paint.characters.push_back(character);
        }
    }
    return paint;
}

double Emulator::brightness() const {
    return state_.level / 8.0;
}

std::vector<Command> Emulator::commands_to_rest() const {
    if (modes().set_up) {
        return {command(Op::EndSetUp)};
    }
    std::vector<Command> rest;
    state_.memory.add_commands_to_rest(rest);
    if (state_.view != 0) {
        rest.push_back(command(Op::Scroll, {memory_bytes(model()) - state_.view, 1, 0}));
    }
    return rest;
}

}  // namespace vfd::gu7000
