#pragma once

#include <deque>
#include <random>

#include "support/virtual_bus.h"
#include "vfd/emulator/uart.h"
#include "vfd/probe/probe.h"

// A module whose settings the host does not know. Its wires are modelled edge by edge, so that the
// gaps between bytes count.

namespace vfd::test {

/// The datasheets do not say what a module does with a byte whose parity or stop bit is wrong.
struct Receiver {
    bool drops_bad_bytes = false;
    double samples_at = 0.5;  ///< How far into each bit.
};

/// One direction of an asynchronous line.
class Wire {
public:
    struct Received {
        Duration time;
        Byte byte;
    };

    /// Sends it at `earliest`, or after the byte before. `format.inverted` is a level mismatch.
    void send(Byte byte, Duration earliest, const UartFormat& format);
    Duration free_at() const { return free_at_; }

    /// The next byte that a receiver has in full by `time`.
    std::optional<Received> receive(Duration time, const UartFormat& format, Receiver receiver);

private:
    struct Edge {
        Duration time;
        bool level;
    };

    bool level_at(Duration time) const;

    std::deque<Edge> edges_;
    Duration free_at_{};
};

struct Bench {
    Model firmware;
    ModuleSettings settings;
    Eeprom eeprom{};
    bool is_inverted = false;  ///< Logic levels meet RS-232.
    bool replies_are_wired = true;
    Receiver receiver{};
    Adapter adapter{};
    Handshake busy_input = Handshake::None;
    bool busy_is_inverted = false;
    int impossible_rate = 0;  ///< The port refuses it.
    bool loops_back = false;
};

class UnknownModule {
public:
    explicit UnknownModule(Bench bench);

    ProbeResult probe_as(const Model& model);

    VirtualModule& module() { return module_; }
    /// Every byte that the module's UART has delivered.
    const Bytes& heard() const { return heard_; }
    /// Those that it has run, even if the EEPROM was locked.
    int eeprom_commands() const { return eeprom_commands_; }

private:
    class Port;

    void advance_to(Duration time);

    Bench bench_;
    VirtualModule module_;
    Wire to_module_;
    Wire to_host_;
    Bytes heard_;
    int eeprom_commands_ = 0;
    std::minstd_rand random_;
};

}  // namespace vfd::test
