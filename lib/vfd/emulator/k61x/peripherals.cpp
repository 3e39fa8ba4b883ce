#include "vfd/emulator/k61x/peripherals.h"

#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {

static_assert(key_count == Peripherals::most_keys);
static_assert(macro_count == Eeprom::macro_slots && longest_macro == Eeprom::slot_size);

void Peripherals::count(Byte byte, const vfd::Emulator& emulator) {
    if (emulator.model().behaviour.sums_escapes) {
        sum_ += byte;
        return;
    }
    Decoder ahead = emulator.decoder();
    ahead.push(byte);
    sum_ += ahead.last_value().value_or(0);
}

void Peripherals::answer(const Command& command, const vfd::Emulator& emulator) {
    const Op op = command.op<Op>();
    if (op == Op::Checksum) {
        const int left_out =
            emulator.model().behaviour.sums_request ? 0 : sum_of(command.spec->code);
        report(checksum_tag, static_cast<Byte>(std::exchange(sum_, 0) - left_out));
    } else if (op == Op::SelfTest) {
        sum_ = 0;
    } else if (op == Op::ReadPort) {
        report(port_tag,
               scans_keys(emulator.eeprom()) ? last_key_ : port_levels(emulator.eeprom()));
    } else if (op == Op::WritePort) {
        outputs_ = static_cast<Byte>(command.args[0]);
    } else if (op == Op::PortDirection) {
        outputs_ = 0;
    }
}

void Peripherals::restart(const ModuleSettings& settings) {
    settings_ = settings;
    sum_ = outputs_ = 0;
}

void Peripherals::report(Byte tag, Byte value) const {
    if (settings_.tags_replies) {
        transmit_(tag);
    }
    transmit_(value);
}

Byte Peripherals::port_levels(const Eeprom& stored) const {
    return static_cast<Byte>((inputs_ & stored.port_inputs) | (outputs_ & ~stored.port_inputs));
}

bool Peripherals::press_key(int key, const Eeprom& stored) {
    last_key_ = key_code(key, model_);
    const bool reported = scans_keys(stored) && settings_.auto_send;
    if (reported) {
        report(port_tag, last_key_);
    }
    return reported;
}

void Peripherals::set_inputs(Byte levels, const Eeprom& stored) {
    const Byte before = port_levels(stored);
    inputs_ = levels;
    if (settings_.auto_send && port_levels(stored) != before) {
        report(port_tag, port_levels(stored));
    }
}

}  // namespace vfd::k61x
