#pragma once

#include <deque>
#include <random>

#include "vfd/bus/serial/serial.h"
#include "vfd/emulator/virtual_line.h"

namespace vfd::test {

/// How a virtual serial adapter behaves. As it stands, it is an ideal UART.
struct Adapter {
    SerialDriver driver;  ///< What the sender is told about it.

    Duration frame{};          ///< Writes reach it only at multiples of this.
    Duration longest_hold{};   ///< Each write is first held back for a random time up to this.
    Duration report_period{};  ///< Replies and the modem line reach the host at multiples of this.
    int fifo = 0;              ///< Bytes that it holds without the system counting them.
    int bytes_after_cts_drops = 1;
    bool obeys_cts = true;
    bool has_cts = true;  ///< Without the line, it reports that the module is always ready.
    int rate_error_per_mille = 0;  ///< Above zero, bytes take longer.
    unsigned seed = 0;
};

/// How a virtual module is connected.
struct VirtualWiring {
    Handshake handshake = Handshake::None;
    Adapter adapter;
    Noise noise;
    Eeprom eeprom;
    bool invert_busy = false;  ///< What the sender is told.
};

/// A virtual module behind a serial adapter, with a clock that moves only while the sender waits.
class VirtualBus : public SerialBus {
public:
    VirtualBus(const Model& firmware, const ModuleSettings& settings, VirtualWiring wiring = {});

    const std::string& name() const override { return name_; }
    Duration now() const override { return module_.now(); }
    std::size_t write(ByteSpan bytes) override;
    Bytes read(Duration patience) override;
    std::size_t queued() override;
    bool is_transmitter_empty() override;
    void discard_queued() override;

    /// Lets time pass until all is delivered and done.
    void settle();

    VirtualModule& module() { return module_; }

protected:
    bool has_modem_lines() const override { return true; }
    bool is_asserted() override;
    /// The level on the wire, now.
    virtual bool is_module_ready() { return !module_.busy_line(); }

private:
    struct Timed {
        Duration time;
        Byte byte;
    };

    void advance_towards(Duration deadline);
    void transmit();
    bool holds_bytes() const;

    std::string name_ = "virtual module";
    Adapter adapter_;
    VirtualModule module_;
    VirtualLine line_;
    std::minstd_rand random_;
    std::deque<Timed> written_;  ///< With the times at which they reach the adapter.
    std::deque<Timed> replies_;  ///< With the times at which they reach the host.
    int bytes_before_stopping_ = 0;
    bool reported_ready_ = true;
    bool flow_control_;
};

}  // namespace vfd::test
