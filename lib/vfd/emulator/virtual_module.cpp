#include "vfd/emulator/virtual_module.h"

#include "vfd/protocol/k61x/commands.h"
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

Duration start_up_time(const Model& model, const Eeprom& eeprom) {
    Duration time = model.timing.start_up;
    for (const Bytes& macro : eeprom.macros) {
        time += std::ssize(macro) * model.timing.start_up_macro_byte;
    }
    return time;
}

VirtualModule::VirtualModule(const Model& model, const ModuleSettings& settings,
                             const Eeprom& eeprom)
    : settings_(settings), emulator_(Emulator::create(model)) {
    emulator_->power_up(eeprom);
    if (model.has(Feature::Checksum)) {
        emulator_->hooks.ran = [this](const Command& command) { answer(command); };
    }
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
    sum_ = outputs_ = 0;
}

bool VirtualModule::busy_line() const {
    if (emulator_->model().answers.ready_while_working) {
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
    if (emulator_->model().answers.sums_escapes) {
        sum_ += byte;
    } else {
        Decoder ahead = emulator_->decoder();
        ahead.push(byte);
        sum_ += ahead.last_value().value_or(0);
    }
    emulator_->accept(byte);
}

void VirtualModule::answer(const Command& command) {
    using k61x::Op;
    const Op op = command.op<Op>();
    if (op == Op::Checksum) {
        const int left_out =
            emulator_->model().answers.sums_request ? 0 : sum_of(command.spec->code);
        report(k61x::checksum_tag, static_cast<Byte>(std::exchange(sum_, 0) - left_out));
    } else if (op == Op::SelfTest) {
        sum_ = 0;
    } else if (op == Op::ReadPort) {
        report(k61x::port_tag, scans_keys() ? last_key_ : port_levels());
    } else if (op == Op::WritePort) {
        outputs_ = static_cast<Byte>(command.args[0]);
    } else if (op == Op::PortDirection) {
        outputs_ = 0;
    }
}

void VirtualModule::report(Byte tag, Byte value) {
    if (settings_.tags_replies) {
        replies_.push_back({now(), tag});
    }
    replies_.push_back({now(), value});
}

Byte VirtualModule::port_levels() const {
    const Byte are_inputs = emulator_->eeprom().port_inputs;
    return static_cast<Byte>((inputs_ & are_inputs) | (outputs_ & ~are_inputs));
}

bool VirtualModule::press_key(int key) {
    last_key_ = k61x::key_code(key);
    const bool reported = scans_keys() && settings_.auto_send;
    if (reported) {
        report(k61x::port_tag, last_key_);
    }
    return reported;
}

void VirtualModule::set_inputs(Byte levels) {
    const Byte before = port_levels();
    inputs_ = levels;
    if (settings_.auto_send && port_levels() != before) {
        report(k61x::port_tag, port_levels());
    }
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
