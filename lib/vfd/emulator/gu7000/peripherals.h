#pragma once

#include <array>

#include "vfd/emulator/peripherals.h"

namespace vfd::gu7000 {

/// A GU-D's touch switches, I/O lines and stored settings. The family's other models lack the
/// commands that reach them.
class Peripherals final : public vfd::Peripherals {
public:
    Peripherals(const ModuleSettings& settings, Transmit transmit);

    void answer(const Command& command, const vfd::Emulator& emulator) override;
    void restart(const ModuleSettings& settings) override;
    /// Touches the switch, and lets go at once.
    bool press_key(int key, const Eeprom& stored) override;
    void set_inputs(Byte levels, const Eeprom& /*stored*/) override { inputs_ = levels; }

private:
    Bytes data_for(const Command& request, const Model& model) const;
    void reply(const Command& request, Bytes data) const;

    Transmit transmit_;
    std::array<Byte, 64> stored_settings_{};
    int key_reports_ = 0;
    Byte output_lines_ = 0;
    Byte outputs_ = 0;
    Byte inputs_ = 0xFF;
};

}  // namespace vfd::gu7000
