#include "options/bus_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "vfd/base/strings.h"

namespace vfd::cmd {

Option add_bus_option(CommandLine& line, std::optional<BusKind>& bus, const std::string& help) {
    std::vector<std::pair<std::string_view, std::optional<BusKind>>> choices;
    for (const BusType& type : bus_types()) {
        choices.emplace_back(type.name, type.kind);
    }
    return line
        .choice("--bus", "BUS", bus, choices, help + " (default: from the port and the model)")
        .config_key("bus");
}

int parse_speed(const std::string& word) {
    constexpr double slowest = 1e3;
    constexpr double fastest = 50e6;
    const std::string lower = lower_case(word);
    std::string_view number = lower;
    if (number.ends_with("hz")) {
        number.remove_suffix(2);
    }
    double unit = 1;
    if (number.ends_with('k') || number.ends_with('m')) {
        unit = number.ends_with('k') ? 1e3 : 1e6;
        number.remove_suffix(1);
    }
    const double hertz = parse_real(trim(number)).value_or(0) * unit;
    if (hertz < slowest || hertz > fastest) {
        throw UsageError(fmt::format("'{}' is not a rate from 1 kHz to 50 MHz", word),
                         "write it as 500000, 500k or 0.5MHz");
    }
    return static_cast<int>(std::lround(hertz));
}

LineRate::LineRate(CommandLine& line, Settings& settings) : line_(&line), settings_(&settings) {
    add_bus_option(line, bus_, "the module's bus, whose rate counts in place of --baud")
        .details(
            "The port is VFD_PORT or the config file's, and the file's `speed` and `gap` apply.");
}

std::optional<std::string> LineRate::config_value(std::string_view key) const {
    const std::vector<ConfigEntry> entries = line_->config().find(key);
    if (entries.empty()) {
        return std::nullopt;
    }
    return key == "port" ? entries.back().path() : entries.back().value;
}

std::string LineRate::port() const {
    const std::string_view variable = environment("VFD_PORT");
    return variable.empty() ? config_value("port").value_or("") : std::string(variable);
}

/// Only what is typed can be a mistake here. The rest may be meant for another module, or be
/// overridden on vfd-send's command line.
Interface LineRate::interface(const Model& model) const {
    if (line_->origin_of("--bus") == Origin::CommandLine) {
        return choose_interface(model, bus_, "");
    }
    const Interface& serial = interfaces_of(model).front();
    if (settings_->has_option("baud")) {
        return serial;
    }
    try {
        return choose_interface(model, bus_, port());
    } catch (const UsageError&) {
        return serial;
    }
}

Duration LineRate::byte_time(const Model& model) const {
    Interface chosen = interface(model);
    if (chosen.bus == BusKind::Serial) {
        return vfd::byte_time(settings_->baud(model));
    }
    if (const auto speed = config_value("speed")) {
        try {
            chosen.speed = parse_speed(*speed);
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: speed: {}",
                                         line_->config().find("speed").back().place, error.what()),
                             error.remedy());
        }
    }
    if (const auto gap = parse_integer(config_value("gap").value_or(""))) {
        chosen.gap = std::clamp<long long>(*gap, 0, longest_gap / 1us) * 1us;
    }
    return sustained_byte_time(model, chosen);
}

}  // namespace vfd::cmd
