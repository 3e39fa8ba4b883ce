#include "vfd/emulator/peripherals.h"

#include <utility>

#include "vfd/emulator/gu7000/peripherals.h"
#include "vfd/emulator/k61x/peripherals.h"
#include "vfd/protocol/k61x/settings.h"

namespace vfd {

ModuleSettings ModuleSettings::at_power_up(const Model& model, const Eeprom& eeprom) {
    ModuleSettings settings{.baud = model.factory_baud, .buffer = model.receive_buffer};
    if (eeprom.comms) {
        const k61x::Comms comms = k61x::read_comms(*eeprom.comms, model);
        settings.baud = comms.baud;
        settings.even_parity = comms.even_parity;
        settings.buffer = comms.buffer ? model.receive_buffer : 0;
        settings.packets = comms.packets;
        settings.auto_send = comms.auto_send;
    }
    settings.tags_replies = settings.buffer > 0;
    return settings;
}

void ModuleSettings::use_packets(const Model& model) {
    packets = tags_replies = true;
    buffer = model.receive_buffer;
}

std::unique_ptr<Peripherals> Peripherals::create(const Model& model, const ModuleSettings& settings,
                                                 Transmit transmit) {
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::Peripherals>(model, settings, std::move(transmit));
    }
    return std::make_unique<gu7000::Peripherals>(settings, std::move(transmit));
}

}  // namespace vfd
