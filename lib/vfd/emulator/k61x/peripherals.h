#pragma once

#include <utility>

#include "vfd/emulator/peripherals.h"

namespace vfd::k61x {

class Peripherals final : public vfd::Peripherals {
public:
    Peripherals(const Model& model, const ModuleSettings& settings, Transmit transmit)
        : model_(model), settings_(settings), transmit_(std::move(transmit)) {}

    void count(Byte byte, const vfd::Emulator& emulator) override;
    void answer(const Command& command, const vfd::Emulator& emulator) override;
    void restart(const ModuleSettings& settings) override;
    bool press_key(int key, const Eeprom& stored) override;
    void set_inputs(Byte levels, const Eeprom& stored) override;

private:
    void report(Byte tag, Byte value) const;
    bool scans_keys(const Eeprom& stored) const { return settings_.keypad || stored.key_scan; }
    Byte port_levels(const Eeprom& stored) const;

    Model model_;
    ModuleSettings settings_;
    Transmit transmit_;
    Byte sum_ = 0;
    Byte outputs_ = 0;
    Byte inputs_ = 0xFF;
    Byte last_key_ = 0;
};

}  // namespace vfd::k61x
