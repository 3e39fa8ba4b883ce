#pragma once

#include <deque>
#include <functional>
#include <set>
#include <string>

#include "support/board/spi_frames.h"
#include "vfd/emulator/virtual_line.h"
#include "vfd/protocol/interface.h"

namespace vfd::test {

/// What a module puts on an SPI or I2C bus when it is read and has no reply.
enum class IdleReply { Zero, AllOnes, LastReceived, LastReply };

/// What the datasheets leave open about a module's pins.
struct PinTraits {
    Duration busy_rise{};
    IdleReply idle_reply = IdleReply::Zero;
    bool latches_on_falling_edge = false;
    bool busy_wire_is_off = false;  ///< Behind a divider, which reads as ready.
    Noise noise;
};

/// A virtual module's pins, for the buses that the host clocks. A byte is lost unless there is room
/// for it from its first bit.
class Connector {
public:
    /// Lets a length of time pass for the module.
    using PassTime = std::function<void(Duration)>;

    /// `module` must outlive it.
    Connector(VirtualModule& module, const Interface& interface, PinTraits traits, PassTime pass);

    const Interface& interface() const { return interface_; }
    Duration now() const { return module_->now(); }
    void pass(Duration time) { pass_(time); }

    /// Clocks one byte each way, high bit first.
    Byte exchange_spi(Byte on_wire, int mode, int speed);
    /// A clock edge that no byte asked for.
    void stray_clock_edge();
    /// Drops the bits of an unfinished byte, if the module has a select line.
    void deselect();

    /// A START and an address. Each of these is true if the module acknowledges.
    bool start_i2c(int address, int speed);
    bool write_i2c(Byte byte, int speed);
    Byte read_i2c(int speed);
    void stop_i2c(int speed);

    /// Nothing if the host does not drive them.
    void set_data(std::optional<Byte> data);
    void set_write_strobe(Level level);
    void set_read_strobe(Level level);
    /// The data lines, as the host reads them.
    Byte data();

    void set_reset(Level level, bool is_open_drain);
    Level busy_pin() const;

    /// Presses a key, which lowers /IRQ.
    void press_key(int key);
    bool has_interrupt() const { return has_interrupt_; }
    void clear_interrupt() { has_interrupt_ = false; }

    void expect(bool holds, const char* violation);
    /// The rules that the host has broken.
    const std::set<std::string>& violations() const { return violations_; }
    int resets() const { return resets_; }

private:
    bool is_busy() const;
    bool has_room() const { return !reset_since_ && module_->has_room(); }
    void check_clock(int speed);
    void shift_in(bool bit, bool had_room);
    void deliver(Byte byte, bool had_room);
    Byte next_reply();

    VirtualModule* module_;
    Interface interface_;
    PinTraits traits_;
    PassTime pass_;

    std::deque<Byte> replies_;
    SpiFrames frames_;
    Byte last_received_ = 0;
    Byte last_reply_ = 0;
    Byte shifted_ = 0;
    int bits_shifted_ = 0;
    Duration quiet_until_{};  ///< The end of the gap that the interface asks for.
    Duration busy_shows_at_{};

    std::optional<Byte> data_;
    Duration data_set_at_{};
    Level write_strobe_ = Level::High;
    Duration strobe_fell_at_{};
    Level read_strobe_ = Level::High;

    std::optional<Duration> reset_since_;
    int resets_ = 0;
    bool has_interrupt_ = false;
    std::set<std::string> violations_;
};

}  // namespace vfd::test
