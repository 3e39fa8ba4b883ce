#include "sim/runner.h"

#include "sim/child.h"
#include "sim/keyboard.h"
#include "vfd/base/clock.h"

namespace vfd::cmd {

Runner::Runner(Simulation& simulation, const ScreenFiles& files, const std::string& events_path)
    : simulation_(&simulation), files_(&files) {
    if (!events_path.empty()) {
        events_.emplace(events_path);
    }
}

int Runner::run_command(const std::vector<std::string>& command, Showing showing) {
    Child child(command);
    for (bool has_passed_on = false; !child.status();) {
        step(showing == Showing::Live);
        if (const int signal = stop_.received();
            signal != 0 && !std::exchange(has_passed_on, true)) {
            child.signal(signal);
        }
    }
    finish(showing != Showing::Never);
    return *child.status();
}

void Runner::serve(const Console& console) {
    constexpr std::string_view keys = "123456789abcdefg";
    const Keyboard keyboard;
    const bool has_keys = simulation_->module().emulator().model().has(Feature::Keypad);
    if (keyboard.is_present()) {
        console.note(has_keys ? "1 to 9 and a to g are the keypad; q quits" : "q quits");
    }
    const bool shows = files_->count_on_output() == 0 && (output_is_window() || !files_->any());
    for (std::optional<char> key; stop_.received() == 0 && key != 'q';) {
        step(shows);
        save_if_changed();
        key = keyboard.key();
        if (key && has_keys && keys.find(*key) != std::string_view::npos) {
            simulation_->press_key(static_cast<int>(keys.find(*key)) + 1);
        }
    }
    finish(shows);
}

void Runner::step(bool shows) {
    simulation_->step();
    while (const auto event = events_ ? events_->next(steady_now(), simulation_->bytes_received())
                                      : std::nullopt) {
        if (event->kind == Event::Kind::Key) {
            simulation_->press_key(event->value);
        } else if (event->kind == Event::Kind::Inputs) {
            simulation_->module().set_inputs(static_cast<Byte>(event->value));
        } else {
            simulation_->module().power_cycle();
        }
    }
    if (shows && steady_now() >= next_show_) {
        show();
        next_show_ = steady_now() + 30ms;
    }
}

void Runner::show() {
    if (simulation_->take_has_spoken()) {
        view_.keep_last();
    }
    view_.show(files_->mounting.turn(emulator().screen()), emulator().brightness());
}

/// Keeps the picture files current for whoever watches them, with a finished screen if it can.
void Runner::save_if_changed() {
    if (simulation_->module().is_starting_up()) {
        return;
    }
    if (files_->any() && files_->count_on_output() == 0 &&
        steady_now() >= next_save_ + (simulation_->is_idle() ? 0s : 1s)) {
        if (Bitmap screen = emulator().screen(); screen != saved_) {
            files_->save(emulator());
            saved_ = std::move(screen);
        }
        next_save_ = steady_now() + 100ms;
    }
}

void Runner::finish(bool shows) {
    simulation_->finish();
    files_->save(emulator());
    if (shows) {
        show();
    }
}

}  // namespace vfd::cmd
