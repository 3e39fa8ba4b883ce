#include "vfd/emulator/gu7000/peripherals.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/gu7000/replies.h"

namespace vfd::gu7000 {
namespace {

static_assert(touch_switches == vfd::Peripherals::most_keys);

/// The first of the four stored settings that tune the switches, and their factory values.
constexpr int tuning_settings = 59;
constexpr std::array<Byte, 4> factory_tuning{7, 3, 6, 10};
constexpr int key_reports_setting = 63;

/// Assumed (gud-status): the answers are ASCII, and the product is the part number.
std::string status_text(int item, const Model& model) {
    switch (item) {
        case status::version:
            return "F110";
        case status::product:
            return model.name;
        case status::width:
            return fmt::format("{:03}", model.screen.width);
        case status::height:
            return fmt::format("{:03}", model.screen.height);
        case status::key_columns:
            return "08";
        case status::key_rows:
            return "02";
        default:
            return "";
    }
}

}  // namespace

Peripherals::Peripherals(const ModuleSettings& settings, Transmit transmit)
    : transmit_(std::move(transmit)),
      key_reports_(settings.keypad ? key_reports::each : key_reports::off) {
    std::ranges::copy(factory_tuning, stored_settings_.begin() + tuning_settings);
    stored_settings_[key_reports_setting] = static_cast<Byte>(key_reports_);
}

void Peripherals::answer(const Command& command, const vfd::Emulator& emulator) {
    const Arguments& args = command.args;
    switch (command.op<Op>()) {
        case Op::Reset:
            key_reports_ = stored_settings_[key_reports_setting];
            break;
        case Op::EndSetUp:
            restart({});
            break;
        case Op::KeyReports:
            key_reports_ = args[0];
            break;
        case Op::PortDirection:
            output_lines_ = static_cast<Byte>(args[0]);
            break;
        case Op::WritePort:
            outputs_ = static_cast<Byte>(args[0]);
            break;
        case Op::StoreSetting:
            stored_settings_.at(args[0]) = static_cast<Byte>(args[1]);
            break;
        default:
            reply(command, data_for(command, emulator.model()));
    }
}

Bytes Peripherals::data_for(const Command& request, const Model& model) const {
    constexpr Byte port_lines = 0x0F;
    Bytes data;
    if (request.op<Op>() == Op::ReadPort) {
        data.push_back(((inputs_ & ~output_lines_) | (outputs_ & output_lines_)) & port_lines);
    } else if (request.op<Op>() == Op::ReadSetting) {
        data.push_back(stored_settings_.at(request.args[0]));
    } else if (request.op<Op>() == Op::ReadStatus) {
        append(data, as_bytes(status_text(request.args[0], model)));
    }
    return data;
}

/// Zeros fill `data` out to the reply's size.
void Peripherals::reply(const Command& request, Bytes data) const {
    if (const std::optional<ReplyForm> form = reply_to(request)) {
        data.resize(form->data_size);
        std::ranges::for_each(form->head, transmit_);
        std::ranges::for_each(data, transmit_);
    }
}

void Peripherals::restart(const ModuleSettings& /*settings*/) {
    key_reports_ = stored_settings_[key_reports_setting];
    output_lines_ = outputs_ = 0;
}

bool Peripherals::press_key(int key, const Eeprom& /*stored*/) {
    if (key_reports_ == key_reports::each) {
        reply(command(Op::ReadKey, {key}), {1});
        reply(command(Op::ReadKey, {key}), {0});
        return true;
    }
    if (key_reports_ == key_reports::all) {
        const unsigned bit = 1U << (key - 1);
        reply(command(Op::ReadKeys), {static_cast<Byte>(bit >> 8), static_cast<Byte>(bit)});
        reply(command(Op::ReadKeys), {});
        return true;
    }
    return false;
}

}  // namespace vfd::gu7000
