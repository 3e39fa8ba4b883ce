#pragma once

#include <deque>
#include <optional>
#include <string>

#include "vfd/emulator/virtual_module.h"

namespace vfd::test {

/// A virtual module in real time, with its busy and reset pins. It records what happens to it in
/// the current folder: `screen.pbm` has the glass, `received` every byte, and `events` a line for
/// each reset, stall and fault.
class ModulePins {
public:
    /// With `stall_after`, it stops working once that many bytes have come, until end_stall().
    ModulePins(const Model& model, const ModuleSettings& settings, std::optional<int> stall_after);

    /// Lets its clock reach ours, and saves the screen if it has come to rest.
    void catch_up();
    /// How long catch_up() can be left.
    Duration time_to_next_event() const;

    /// Lets time pass on the wire. The module's clock may then be ahead of ours.
    void pass(Duration time);
    /// Sleeps until our clock has reached the module's.
    void wait_for_wire() const;

    void receive(Byte byte);
    bool has_room() const;
    bool is_busy() const;
    /// Those that wait to be read.
    std::deque<Byte>& replies();
    std::optional<Byte> take_reply();

    void set_reset(bool is_held);
    void end_stall();
    void press_key(int key) { module_.press_key(key); }

    /// Something that a real module would not put up with.
    void fault(const std::string& what);

    /// Lets it finish its work, and saves the screen. False if there was any fault.
    bool finish();

private:
    Duration our_time() const;
    bool is_stalled() const { return stall_after_ && std::ssize(received_) >= *stall_after_; }
    void save();

    VirtualModule module_;
    Duration start_;
    std::optional<int> stall_after_;
    Bytes buffered_in_stall_;
    NextTime reset_since_;
    Bytes received_;
    std::deque<Byte> replies_;
    NextTime save_at_ = Duration::zero();
    std::string last_fault_;
};

}  // namespace vfd::test
