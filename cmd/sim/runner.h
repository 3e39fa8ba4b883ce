#pragma once

#include "common/screen_files.h"
#include "common/stop_signal.h"
#include "sim/events.h"
#include "sim/simulation.h"

namespace vfd::cmd {

enum class Showing { Never, AtEnd, Live };

/// Keeps a simulation going, feeds it events, and shows and saves its screen.
class Runner {
public:
    /// The references must outlive it. `events_path` may be empty.
    Runner(Simulation& simulation, const ScreenFiles& files, const std::string& events_path);

    /// Gives the command's exit status.
    int run_command(const std::vector<std::string>& command, Showing showing);

    /// Until a signal comes or q is typed.
    void serve(const Console& console);

private:
    const Emulator& emulator() { return simulation_->module().emulator(); }
    void step(bool shows);
    void show();
    void save_if_changed();
    void finish(bool shows);

    Simulation* simulation_;
    const ScreenFiles* files_;
    StopSignal stop_;
    std::optional<EventScript> events_;
    ScreenView view_;
    Bitmap saved_;
    Duration next_show_{};
    Duration next_save_{};
};

}  // namespace vfd::cmd
