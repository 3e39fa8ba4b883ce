#include "vfd/emulator/virtual_module.h"

namespace vfd {

Duration start_up_time(const Model& model, const Eeprom& eeprom) {
    Duration time = model.timing.start_up;
    for (const Bytes& macro : eeprom.macros) {
        time += std::ssize(macro) * model.timing.start_up_macro_byte;
    }
    return time;
}

VirtualModule::VirtualModule(const Model& model, const ModuleSettings& settings,
                             const Eeprom& eeprom)
    : settings_(settings),
      comms_at_start_(eeprom.comms),
      emulator_(Emulator::create(model)),
      peripherals_(Peripherals::create(model, settings, [this](Byte byte) {
          replies_.push_back({now(), byte});
      })) {
    emulator_->power_up(eeprom);
    emulator_->hooks.ran = [this](const Command& command) {
        peripherals_->answer(command, *emulator_);
    };
}

void VirtualModule::power_cycle() {
    if (!is_starting_up()) {
        eeprom_while_off_ = emulator_->eeprom();
    }
    std::unique_ptr<Emulator> fresh = Emulator::create(emulator_->model());
    fresh->advance_to(now());
    fresh->hooks = emulator_->hooks;
    emulator_ = std::move(fresh);
    starts_at_ = now() + start_up_time(emulator_->model(), eeprom_while_off_);
    packets_ = {};
    buffer_.clear();
    if (std::exchange(comms_at_start_, eeprom().comms) != eeprom().comms) {
        const bool has_keypad = settings_.keypad;
        settings_ = ModuleSettings::at_power_up(emulator_->model(), eeprom());
        settings_.keypad = has_keypad;
        settings_.auto_send = settings_.auto_send || has_keypad;
    }
    peripherals_->restart(settings_);
}

bool VirtualModule::busy_line() const {
    if (emulator_->model().behaviour.ready_while_working) {
        return is_starting_up() || !buffer_.empty();
    }
    return busy();
}

bool VirtualModule::has_room() const {
    if (is_starting_up()) {
        return false;
    }
    if (settings_.packets) {
        return !packets_.awaits_end() ||
               std::ssize(buffer_) + std::ssize(packets_.data()) <= settings_.buffer;
    }
    return !busy() || std::ssize(buffer_) < settings_.buffer;
}

void VirtualModule::receive(Byte byte) {
    if (is_starting_up()) {
        ++lost_at_start_up_;
        return;
    }
    if (!settings_.packets) {
        store(byte);
        return;
    }
    const PacketReader::Event event = packets_.push(byte);
    if (event == PacketReader::Event::Accepted) {
        replies_.push_back({now(), packet_accepted});
        for (const Byte data : packets_.data()) {
            store(data);
        }
    } else if (event != PacketReader::Event::None && event != PacketReader::Event::Stray) {
        replies_.push_back({now(), packet_rejected});
    }
}

// Assumed (overrun): a byte that finds no room is lost, and nothing tells the sender.
void VirtualModule::store(Byte byte) {
    if (!busy()) {
        process(byte);
    } else if (std::ssize(buffer_) < settings_.buffer) {
        buffer_.push_back(byte);
    } else {
        ++overruns_;
    }
}

void VirtualModule::process(Byte byte) {
    // The byte is summed before its command runs, which may read the sum.
    peripherals_->count(byte, *emulator_);
    emulator_->accept(byte);
}

void VirtualModule::advance_to(Duration time) {
    if (starts_at_ && *starts_at_ <= time) {
        emulator_->advance_to(*std::exchange(starts_at_, std::nullopt));
        emulator_->power_up(eeprom_while_off_);
    }
    while (!buffer_.empty()) {
        if (const NextTime ready = emulator_->next_ready()) {
            if (*ready > time) {
                break;
            }
            emulator_->advance_to(*ready);
        } else {
            const Byte byte = buffer_.front();
            buffer_.pop_front();
            process(byte);
        }
    }
    emulator_->advance_to(time);
}

void VirtualModule::settle() {
    while (const NextTime ready = next_ready()) {
        advance_to(*ready);
    }
    emulator_->settle();
}

}  // namespace vfd
