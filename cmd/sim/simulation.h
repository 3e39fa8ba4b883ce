#pragma once

#include <set>

#include "common/console.h"
#include "vfd/bus/serial/pty.h"
#include "vfd/emulator/virtual_line.h"

namespace vfd::cmd {

/// How the module is set and wired.
struct Bench {
    ModuleSettings settings;
    Eeprom eeprom;
    std::string eeprom_path;  ///< May be empty.
    Noise noise;
    bool inverted = false;        ///< The line's levels are the wrong way up.
    bool shows_start_up = false;  ///< Else the module has started up before the first sender can.
};

/// A virtual module at the end of a pty, in real time.
class Simulation {
public:
    /// `console` must outlive it.
    Simulation(const Model& firmware, Bench bench, const Console& console);

    /// Takes what senders wrote, lets time catch up, replies, and waits a few milliseconds for
    /// more.
    void step();

    /// Takes all that is left, and skips ahead to when it is done.
    void finish();

    void press_key(int key);

    VirtualModule& module() { return module_; }
    const std::string& port() const { return pty_.path(); }
    std::uint64_t bytes_received() const { return bytes_received_; }
    bool is_idle() const { return line_.queued() == 0 && !module_.busy(); }

    /// True, once, after it has written a message.
    bool take_has_spoken() { return std::exchange(has_spoken_, false); }

private:
    Bytes across_line(Bytes bytes, Towards way);
    bool take_bytes();
    void report();
    void say_once(const std::string& message);

    const Console* console_;
    Pty pty_;
    VirtualModule module_;
    VirtualLine line_;
    bool inverted_;
    std::string eeprom_path_;
    Eeprom saved_;
    Duration start_;
    Duration last_seen_empty_{};
    std::uint64_t bytes_received_ = 0;
    std::uint64_t overruns_reported_ = 0;
    std::uint64_t start_up_losses_reported_ = 0;
    std::set<std::string> said_;
    bool has_spoken_ = false;
};

}  // namespace vfd::cmd
