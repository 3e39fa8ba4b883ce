#include "vfd/trace/checks/port_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "vfd/base/strings.h"
#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

std::string list_of_rates(const Model& model) {
    std::vector<std::string> rates;
    for (const int baud : model.bauds) {
        rates.push_back(std::to_string(baud));
    }
    return list_of(std::vector<std::string_view>(rates.begin(), rates.end()));
}

}  // namespace

void PortCheck::written(const PortWrite& write, std::uint64_t offset, Remarks& out) {
    is_unknown_ = !write.settings && !has_noted_unknown_ && !packets_;
    if (write.settings) {
        PortSettings framing = *write.settings;
        framing.has_handshake = false;
        if (framing != checked_) {
            checked_ = framing;
            check_settings(framing, offset, out);
        }
    }
    if (!packets_) {
        for (const std::size_t index : write.altered) {
            altered_.push_back(offset + index);
        }
    } else if (!write.altered.empty()) {
        out.push_back({Remark::Kind::OutputProcessing, offset + write.altered.front(),
                       "the port changed a byte of a packet, so the module rejects that packet"});
    }
}

void PortCheck::check_settings(const PortSettings& settings, std::uint64_t offset,
                               Remarks& out) const {
    const auto flag = [&](const std::string& setting, const std::string& module_has) {
        out.push_back(
            {Remark::Kind::PortSettings, offset,
             fmt::format("the port is set to {}, but the {} takes {}, so it reads garbage", setting,
                         model_->name, module_has)});
    };
    const int baud = settings.baud.value_or(module_baud_);
    if (std::ranges::find(model_->bauds, baud) == model_->bauds.end()) {
        flag(fmt::format("{} baud", baud), list_of_rates(*model_));
    } else if (baud != module_baud_) {
        out.push_back(
            {Remark::Kind::OtherRate, offset,
             fmt::format("the port is set to {} baud, and {} {}", baud,
                         module_baud_ == model_->factory_baud ? "the module leaves the factory at"
                                                              : "the rate given for the module is",
                         module_baud_)});
    }
    if (settings.data_bits != 8) {
        flag(fmt::format("{} data bits", settings.data_bits), "8");
    }
    const bool may_be_even = trace_family(*model_).may_have_even_parity;
    if (settings.parity == PortSettings::Parity::Other) {
        flag("odd, mark or space parity", may_be_even ? "even parity or none" : "no parity");
    } else if (settings.parity == PortSettings::Parity::Even && !may_be_even) {
        flag("even parity", "no parity");
    }
}

bool PortCheck::check_output(const Item& item, Remarks& out) {
    const std::string_view name =
        item.command.spec != nullptr ? item.command.spec->name : "a command";
    if (is_unknown_ && item.wire.size() > 1 && std::ranges::count(item.wire, '\n') > 0) {
        is_unknown_ = false;
        has_noted_unknown_ = true;
        out.push_back({Remark::Kind::UnknownPort, item.offset,
                       fmt::format("{} holds 0AH, and the trace does not show the port's settings; "
                                   "until a port is set, it sends 0DH before each 0AH",
                                   name)});
    }
    const auto end = std::ranges::lower_bound(altered_, item.offset + item.wire.size());
    const auto count = end - altered_.begin();
    if (count == 0) {
        return false;
    }
    const std::uint64_t first = altered_.front();
    altered_.erase(altered_.begin(), end);
    const bool adds_return = item.wire[static_cast<std::size_t>(first - item.offset)] == '\r';
    if (adds_return && item.wire.size() == 1) {
        return false;  // Before a line feed, it is what the setting is for.
    }
    // Each byte that is added pushes one of the command's own out behind it.
    const std::size_t pushed_out = adds_return ? static_cast<std::size_t>(count) : 0;
    out.push_back({.kind = Remark::Kind::OutputProcessing,
                   .offset = first,
                   .text = fmt::format(
                       "the port {} in {}{}, so the module got other bytes than the program wrote",
                       adds_return ? "turned 0AH into 0DH 0AH (ONLCR)" : "changed a byte (OPOST)",
                       name, count > 1 ? fmt::format(", {} times", count) : ""),
                   .spoils_until = item.offset + item.wire.size() + pushed_out});
    return true;
}

}  // namespace vfd
