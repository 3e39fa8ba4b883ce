#include "vfd/bus/wiring_choices.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr unsigned only(BusKind bus) {
    return 1U << static_cast<unsigned>(bus);
}

/// An option that only some buses have.
struct OptionScope {
    std::string_view option;
    unsigned buses;
};

constexpr unsigned spidev_buses = only(BusKind::Spi) | only(BusKind::Clocked);
constexpr auto option_scopes = std::to_array<OptionScope>({
    {"--baud", only(BusKind::Serial)},
    {"--parity", only(BusKind::Serial)},
    {"--handshake", only(BusKind::Serial)},
    {"--latency", only(BusKind::Serial)},
    {"--speed", ~only(BusKind::Serial)},
    {"--spi-mode", spidev_buses},
    {"--bit-order", spidev_buses},
    {"--gap", spidev_buses | only(BusKind::I2c)},
    {"--address", only(BusKind::I2c)},
    {"--irq-line", only(BusKind::Spi) | only(BusKind::I2c)},
    {"--data-lines", only(BusKind::Parallel)},
    {"--strobe-line", only(BusKind::Parallel)},
    {"--read-line", only(BusKind::Parallel)},
});

}  // namespace

std::vector<std::string_view> options_foreign_to(BusKind bus) {
    std::vector<std::string_view> options;
    for (const OptionScope& scope : option_scopes) {
        if ((scope.buses & only(bus)) == 0) {
            options.push_back(scope.option);
        }
    }
    return options;
}

bool port_is_chip_label(const WiringChoices& choices) {
    const bool is_parallel =
        choices.bus ? choices.bus == BusKind::Parallel
                    : !choices.lines.data.empty() || bus_by_name(choices.port) == BusKind::Parallel;
    return is_parallel && may_be_chip_label(choices.port);
}

Wiring choose_wiring(const Model& model, const WiringChoices& choices) {
    const std::optional<BusKind> bus =
        port_is_chip_label(choices) ? BusKind::Parallel : choices.bus;
    Interface interface = choose_interface(model, bus, choices.port);
    LineNames lines{.busy = choices.lines.busy, .reset = choices.lines.reset};
    const std::vector<std::string_view> foreign = options_foreign_to(interface.bus);
    const auto take = [&](std::string_view option, auto& field, const auto& choice) {
        if (std::ranges::find(foreign, option) == foreign.end()) {
            field = choice;
        }
    };
    take("--speed", interface.speed, choices.speed.value_or(interface.speed));
    take("--spi-mode", interface.spi_mode, choices.spi_mode.value_or(interface.spi_mode));
    take("--bit-order", interface.bit_order, choices.bit_order.value_or(interface.bit_order));
    take("--gap", interface.gap, choices.gap.value_or(interface.gap));
    take("--address", interface.address, choices.address.value_or(interface.address));
    take("--irq-line", lines.irq, choices.lines.irq);
    take("--data-lines", lines.data, choices.lines.data);
    take("--strobe-line", lines.strobe, choices.lines.strobe);
    take("--read-line", lines.read, choices.lines.read);
    if (choices.inverts_busy) {
        interface.busy_level = opposite(interface.busy_level);
    }
    return {choices.port, interface, lines, longest_start_up(model),
            model.quirks.reset_pin_stops_brown_out_detector};
}

bool has_interface(const Model& model, std::optional<BusKind> asked, const std::string& port) {
    return std::ranges::any_of(interfaces_of(model), [&](const Interface& interface) {
        return asked.value_or(interface.bus) == interface.bus && may_carry(port, interface.bus);
    });
}

bool is_wired_otherwise(const std::string& port, const std::string& other_port,
                        std::optional<BusKind> other_bus) {
    if (port == other_port) {
        return false;
    }
    if (!other_bus && !other_port.empty()) {
        other_bus = bus_by_name(other_port);
    }
    return is_pty(port) || (other_bus && !may_carry(port, *other_bus));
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

int parse_address(const std::string& word) {
    // The others are reserved, but for the general call.
    constexpr int lowest = 0x08;
    constexpr int highest = 0x77;
    const std::string lower = lower_case(word);
    std::string_view digits = lower;
    if (digits.starts_with("0x")) {
        digits.remove_prefix(2);
    } else if (digits.ends_with('h')) {
        digits.remove_suffix(1);
    }
    int address = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] =
        std::from_chars(digits.data(), end, address, digits.size() == lower.size() ? 10 : 16);
    if (error != std::errc() || stop != end) {
        throw UsageError(fmt::format("'{}' is not an address", word),
                         "write it as 0x38, 38H or 56");
    }
    if (address > highest && address <= 2 * highest + 1) {
        throw UsageError(
            fmt::format("'{}' is not a 7-bit address", word),
            fmt::format("if it includes the direction bit, give 0x{:02X}", address / 2));
    }
    if (address < lowest || address > highest) {
        throw UsageError(fmt::format("'{}' is not from 0x08 to 0x77", word));
    }
    return address;
}

std::vector<std::string> parse_data_lines(const std::string& word) {
    const std::vector<std::string_view> names = split_words(word, ", \t");
    if (names.size() != data_line_count) {
        throw UsageError(fmt::format("'{}' names {} lines, not eight", word, names.size()),
                         "give D0 first and D7 last, with commas between");
    }
    return {names.begin(), names.end()};
}

}  // namespace vfd
