#include "vfd/emulator/k61x/emulator.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/k61x/macros.h"

namespace vfd::k61x {
namespace {

Rect around_both(Rect a, Rect b) {
    if (a.empty() || b.empty()) {
        return a.empty() ? b : a;
    }
    return Rect::spanning(
        {std::min(a.x, b.x), std::min(a.y, b.y)},
        {std::max(a.right(), b.right()) - 1, std::max(a.bottom(), b.bottom()) - 1});
}

}  // namespace

void Emulator::power_up(const Eeprom& stored) {
    vfd::Emulator::power_up(stored);
    run_macro(0);
}

void Emulator::wake() {
    state_.testing = false;
    macro_bytes_left_ = most_macro_bytes;
}

void Emulator::execute(const Command& command) {
    if (command.spec->effect == Effect::WritesEeprom) {
        write_eeprom(command);
    } else if (!state_.drawing.execute(command, modes())) {
        state_.windows[state_.window].execute(command, effect_time());
        control(command);
    }
}

void Emulator::control(const Command& command) {
    const int value = command.args[0];
    switch (command.op<Op>()) {
        case Op::Reset:
            reset();
            break;
        case Op::WriteMode:
            state_.cursor.keep_running(
                (value & write_mode::cursor) != 0 && (value & write_mode::cursor_flashes) != 0,
                effect_time());
            break;
        case Op::SelfTest:
            state_.testing = true;
            break;
        case Op::RunMacro:
            run_macro(value);
            break;
        case Op::Brightness:
            state_.level = value;
            record_brightness(value);
            state_.fade.stop();
            break;
        case Op::Fade:
            start_fade(value);
            break;
        case Op::Power:
            state_.powered = value == power_on;
            record_power(state_.powered);
            break;
        case Op::Window:
            state_.window = value - 1;
            break;
        case Op::KillWindow:
            if (state_.window == 0) {
                state_.scroller.stop();
            }
            break;
        case Op::ScrollText:
            state_.scroller.start(command, model(), SelectedFont(model(), modes()),
                                  state_.windows[0].rect(), state_.drawing.memory(), effect_time());
            occupy(std::ssize(command.data) * model().timing.scroll_character);
            break;
        case Op::ScrollSpeed:
            state_.scroller.set_speed(value, effect_time());
            break;
        case Op::Wait:
            wait(value);
            break;
        default:
            break;
    }
}

void Emulator::reset() {
    state_ = State{Drawing(model(), std::move(surface()))};
    surface().fill(model().screen_rect(), false);
    record_brightness(state_.level);
    record_power(state_.powered);
}

void Emulator::write_eeprom(const Command& command) {
    Eeprom& stored = writable_eeprom();
    const Op op = command.op<Op>();
    if (op == Op::Lock || op == Op::Unlock) {
        stored.locked = op == Op::Lock;
    } else if (stored.locked) {
        notice(fmt::format("{} ignored: the EEPROM is locked", command.spec->name));
    } else if (op == Op::Macro) {
        store_macro(command.args[0], command.data);
    } else if (op == Op::EraseMacros) {
        stored.macros = {};
    } else if (op == Op::Comms) {
        stored.comms = static_cast<Byte>(command.args[0]);
    } else {
        stored.key_scan = op == Op::KeyScan;
        stored.port_inputs =
            stored.key_scan ? stored.port_inputs : static_cast<Byte>(command.args[0]);
    }
}

// Assumed (macro-space): redefining a macro frees its bytes, and one that does not fit is dropped.
void Emulator::store_macro(int number, const Bytes& body) {
    auto& macros = writable_eeprom().macros;
    std::size_t total = body.size();
    for (int other = 0; other < macro_count; ++other) {
        total += other == number ? 0 : macros[other].size();
    }
    if (total > macro_space) {
        notice(fmt::format("macro {} ignored: all macros would take {} of {} bytes", number, total,
                           macro_space));
    } else {
        macros[number] = body;
    }
}

// Assumed (macro-nesting): one macro can run another.
void Emulator::run_macro(int number) {
    if (eeprom().macros[number].empty()) {
        occupy(missing_macro_time);
        if (hooks.missing_macro) {
            hooks.missing_macro(number);
        }
        return;
    }
    ++macro_depth_;
    begin_work([this, body = eeprom().macros[number], decoder = macro_decoder(model()),
                next = std::size_t{0}]() mutable {
        if (macro_bytes_left_ >= 0 && (macro_depth_ > deepest_macro || macro_bytes_left_ == 0)) {
            notice(fmt::format("macros stopped at the limit of {} nested calls or {} bytes",
                               deepest_macro, most_macro_bytes));
            macro_bytes_left_ = -1;
        }
        if (next == body.size() || macro_bytes_left_ < 0) {
            --macro_depth_;
            return false;
        }
        --macro_bytes_left_;
        decoder.set_modes(modes());
        interpret(decoder, body[next++]);
        return true;
    });
}

// Assumed (fade-speeds): 20, 10, 5 or 2 levels a second.
void Emulator::start_fade(int operand) {
    constexpr std::array levels_per_second{20, 10, 5, 2};
    state_.fade_target = operand & 0x07;
    state_.fade = Stepper(levels_per_second[operand >> 4 & 0x03]);
    if (state_.fade_target != state_.level) {
        state_.fade.start(effect_time());
    }
}

void Emulator::wait(int operand) {
    if (operand < wait_for::scroll) {
        // Assumed (scan-time): waiting for the scan takes at most one step.
        occupy(model().timing.stretched(std::max(operand, 1) * wait_step));
        return;
    }
    begin_work([this, operand] {
        const bool waiting = still_running(operand);
        if (waiting) {
            occupy(next_effect_step().value() - now());
        }
        return waiting;
    });
}

bool Emulator::still_running(int effect) const {
    if (effect == wait_for::scroll) {
        return state_.scroller.scrolling();
    }
    return effect < wait_for::wipe_1 ? state_.windows[effect - wait_for::flash_1].flashing()
                                     : state_.windows[effect - wait_for::wipe_1].wiping();
}

NextTime Emulator::next_effect_step() const {
    const NextTime next = next_in_effect_time();
    return next ? NextTime(model().timing.stretched(*next)) : std::nullopt;
}

Duration Emulator::effect_time() const {
    return from_seconds(to_seconds(now()) / to_seconds(model().timing.second));
}

NextTime Emulator::next_in_effect_time() const {
    return earliest({state_.windows[0].next_step(), state_.windows[1].next_step(),
                     state_.scroller.next_step(), state_.cursor.next(), state_.fade.next()});
}

bool Emulator::has_finite_effect() const {
    const auto active = [](const Window& window) { return window.flashing() || window.wiping(); };
    return active(state_.windows[0]) || active(state_.windows[1]) || state_.scroller.scrolling() ||
           state_.fade.next();
}

void Emulator::step_effects() {
    const Duration time = next_in_effect_time().value();
    for (Window& window : state_.windows) {
        window.step(time);
    }
    state_.scroller.step(state_.drawing.memory(), time);
    state_.cursor.step(time);
    if (state_.fade.due(time)) {
        state_.level += state_.fade_target > state_.level ? 1 : -1;
        record_brightness(state_.level);
        if (state_.level == state_.fade_target) {
            state_.fade.stop();
        }
    }
}

Bitmap Emulator::screen() const {
    if ((!state_.powered || state_.level == 0) && !state_.testing) {
        return Bitmap(model().screen);
    }
    Bitmap shown = state_.drawing.memory().dots();
    cover(shown);
    return shown;
}

void Emulator::cover(Bitmap& screen) const {
    if (state_.testing) {
        screen.fill(screen.bounds(), true);
        return;
    }
    if (commands().cursor_shows(modes()) && !state_.cursor.in_second()) {
        screen.fill(state_.drawing.cursor_mark(modes()), true);
    }
    for (const Window& window : state_.windows) {
        window.cover(screen);
    }
}

Rect Emulator::effect_area() const {
    if (state_.testing) {
        return model().screen_rect();
    }
    Rect area = state_.scroller.area();
    if (commands().cursor_shows(modes())) {
        area = around_both(area, state_.drawing.cursor_mark(modes()));
    }
    for (const Window& window : state_.windows) {
        if (window.is_in_use()) {
            area = around_both(area, window.rect());
        }
    }
    return area.intersection(model().screen_rect());
}

Paint Emulator::paint_in_view() const {
    const Surface& memory = state_.drawing.memory();
    return {.dots = memory.dots(), .painted = memory.painted(), .characters = memory.characters()};
}

double Emulator::brightness() const {
    return static_cast<double>(state_.level) / model().brightest;
}

std::vector<Command> Emulator::commands_to_rest() const {
    std::vector<Command> rest;
    if (state_.scroller.next_step()) {
        rest = {command(Op::Window, {1}), command(Op::KillWindow)};
    }
    if ((modes().write_mode & write_mode::pen) != 0) {
        constexpr int meaningful_bits = 0xF8;
        const int mode = modes().write_mode & meaningful_bits;
        // 1AH 00H is one bit from "define macro 0".
        rest.push_back(command(Op::WriteMode, {mode != 0 ? mode : write_mode::column_bytes}));
    }
    if (!modes().hex) {
        rest.push_back(command(Op::HexMode, {hex_on}));
    }
    return rest;
}

}  // namespace vfd::k61x
