#pragma once

#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "vfd/emulator/peripherals.h"
#include "vfd/protocol/packet.h"

namespace vfd {

/// From power-up until a module with this in EEPROM listens.
Duration start_up_time(const Model& model, const Eeprom& eeprom);

/// An emulator behind a receive buffer, with packets, replies and I/O lines.
class VirtualModule {
public:
    struct Reply {
        Duration time;
        Byte byte;
    };

    /// It has been switched on and has checked its macros. Macro 0 starts now.
    VirtualModule(const Model& model, const ModuleSettings& settings, const Eeprom& eeprom = {});
    VirtualModule(const VirtualModule&) = delete;
    VirtualModule& operator=(const VirtualModule&) = delete;

    /// A byte whose stop bit has just ended.
    void receive(Byte byte);

    /// Switches it off and on. All but the EEPROM is lost, and it hears nothing until it has
    /// started up. It keeps its settings, unless others have been stored since it last started.
    void power_cycle();
    bool is_starting_up() const { return starts_at_.has_value(); }

    void advance_to(Duration time);
    /// Lets time pass until nothing is left to do.
    void settle();

    Duration now() const { return emulator_->now(); }
    /// True while it has anything to do.
    bool busy() const { return is_starting_up() || !buffer_.empty() || emulator_->busy(); }
    bool busy_line() const;
    /// False if a byte that came now would be lost.
    bool has_room() const;
    /// When room may next be made.
    NextTime next_ready() const { return is_starting_up() ? starts_at_ : emulator_->next_ready(); }

    /// Key 1 to 16. False if the module is not set to report it.
    bool press_key(int key) { return peripherals_->press_key(key, eeprom()); }
    /// Drives the I/O lines from outside.
    void set_inputs(Byte levels) { peripherals_->set_inputs(levels, eeprom()); }

    std::vector<Reply> take_replies() { return std::exchange(replies_, {}); }

    /// Bytes lost for want of room.
    std::uint64_t overruns() const { return overruns_; }
    std::uint64_t lost_at_start_up() const { return lost_at_start_up_; }

    const Eeprom& eeprom() const {
        return is_starting_up() ? eeprom_while_off_ : emulator_->eeprom();
    }
    const ModuleSettings& settings() const { return settings_; }
    /// A power cycle replaces it, keeping its hooks.
    Emulator& emulator() { return *emulator_; }

private:
    void store(Byte byte);
    void process(Byte byte);

    ModuleSettings settings_;
    std::optional<Byte> comms_at_start_;
    std::unique_ptr<Emulator> emulator_;
    std::unique_ptr<Peripherals> peripherals_;
    PacketReader packets_;
    std::deque<Byte> buffer_;
    std::vector<Reply> replies_;
    std::uint64_t overruns_ = 0;
    NextTime starts_at_;
    Eeprom eeprom_while_off_;
    std::uint64_t lost_at_start_up_ = 0;
};

}  // namespace vfd
