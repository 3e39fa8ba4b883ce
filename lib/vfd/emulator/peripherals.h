#pragma once

#include <functional>
#include <memory>

#include "vfd/emulator/emulator.h"

namespace vfd {

/// How a module is set up when it starts.
struct ModuleSettings {
    int baud = 0;
    bool even_parity = false;
    int buffer = 0;
    bool packets = false;
    bool tags_replies = false;
    bool auto_send = false;
    bool keypad = false;  ///< Scans keys whatever the EEPROM says.

    /// The factory's, or those that `eeprom` holds.
    static ModuleSettings at_power_up(const Model& model, const Eeprom& eeprom = {});

    /// Packet mode brings the buffer and its tags with it.
    void use_packets(const Model& model);
};

/// What a module has besides its display: a running checksum, I/O lines and a keypad, and the
/// replies that come of them.
class Peripherals {
public:
    using Transmit = std::function<void(Byte)>;

    static constexpr int most_keys = 16;

    static std::unique_ptr<Peripherals> create(const Model& model, const ModuleSettings& settings,
                                               Transmit transmit);

    virtual ~Peripherals() = default;

    /// Called for each byte, before `emulator` takes it.
    virtual void count(Byte /*byte*/, const Emulator& /*emulator*/) {}
    /// Called for each command that `emulator` has run.
    virtual void answer(const Command& command, const Emulator& emulator) = 0;
    /// The module has been switched off, and will start with these settings.
    virtual void restart(const ModuleSettings& settings) = 0;

    /// From key 1. False if the module is not set to report it.
    virtual bool press_key(int key, const Eeprom& stored) = 0;
    /// Drives the I/O lines from outside.
    virtual void set_inputs(Byte levels, const Eeprom& stored) = 0;
};

}  // namespace vfd
