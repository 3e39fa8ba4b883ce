#include "send/bus_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "options/bus_choice.h"
#include "vfd/base/strings.h"
#include "vfd/bus/linux/gpio_chips.h"

namespace vfd::cmd {
namespace {

constexpr unsigned on(BusKind bus) {
    return 1U << static_cast<unsigned>(bus);
}

/// The options that only some buses have.
struct Scope {
    std::string_view name;
    unsigned buses;
};

constexpr unsigned on_spidev = on(BusKind::Spi) | on(BusKind::Clocked);
constexpr auto scopes = std::to_array<Scope>({{"--speed", ~on(BusKind::Serial)},
                                              {"--spi-mode", on_spidev},
                                              {"--bit-order", on_spidev},
                                              {"--gap", on_spidev | on(BusKind::I2c)},
                                              {"--address", on(BusKind::I2c)},
                                              {"--irq-line", on(BusKind::Spi) | on(BusKind::I2c)},
                                              {"--data-lines", on(BusKind::Parallel)},
                                              {"--strobe-line", on(BusKind::Parallel)},
                                              {"--read-line", on(BusKind::Parallel)}});

/// So that the command line can take back a line that the config file names.
constexpr std::string_view no_line = "none";

/// 0x38, 38H or 56.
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

}  // namespace

void BusOptions::add_to(CommandLine& line) {
    add_bus_option(line, bus_, "how the module is connected")
        .details(
            "`clocked` is the GU-7000's synchronous serial, which has no select line. It shares "
            "spidev with `spi`, which is the default for a model that has both.");
    add_signal_options(line);
    add_line_options(line);
}

void BusOptions::add_signal_options(CommandLine& line) {
    line.option(
            "--speed", "HZ", [&](const std::string& word) { overrides_.speed = parse_speed(word); },
            "the rate of the clock or strobe, such as 500k (default: the model's)")
        .details(
            "Linux sets an I2C clock when it starts, so there this is the fastest one to accept.")
        .suggests({"100k", "400k", "500k", "1M", "2M"})
        .config_key("speed");
    line.integer("--spi-mode", "N", overrides_.spi_mode, 0, 3,
                 "the clock's idle level and edge (default: the model's)")
        .details("An A8 that is set to the falling edge takes 2.")
        .suggests({"0", "1", "2", "3"})
        .config_key("spi-mode");
    line.choice<BitOrder>("--bit-order", "ORDER", overrides_.bit_order,
                          {{"msb", BitOrder::MsbFirst}, {"lsb", BitOrder::LsbFirst}},
                          "which bit goes first (default: the model's)")
        .config_key("bit-order");
    line.integer("--gap", "MICROSECONDS", gap_in_microseconds_, 0, longest_gap / 1us,
                 "the pause after an SPI byte or an I2C write (default: the model's)")
        .config_key("gap");
    line.option(
            "--address", "N",
            [&](const std::string& word) { overrides_.address = parse_address(word); },
            "the 7-bit I2C address, such as 0x38 (default: the factory's)")
        .suggests({"0x38", "0x50", "0x51", "0x70", "0x71"})
        .config_key("address");
}

void BusOptions::add_line_options(CommandLine& line) {
    line.text("--busy-line", "LINE", lines_.busy, "the GPIO line that reads the module's busy pin")
        .details(
            "A LINE is a name such as `GPIO24`, a chip and offset such as `gpiochip0:24`, or an "
            "offset on the chip that is the port. A chip may be given by its label. `none` takes "
            "back a line that the config file names. This one works on every bus, a UART included.")
        .config_key("busy-line");
    line.flag("--invert-busy", inverts_busy_, "the busy line is the other way round")
        .details(
            "Give it for an inverting level shifter, or for a `cts` or `dsr` that is asserted "
            "while the module is busy.")
        .config_key("invert-busy");
    line.text("--reset-line", "LINE", lines_.reset,
              "the GPIO line that drives the module's reset pin")
        .details(
            "On clocked serial it is pulsed when the module may be out of step, as it is after "
            "the host starts. A server and --reset use it on any bus.")
        .config_key("reset-line");
    line.text("--irq-line", "LINE", lines_.irq, "the GPIO line that reads a K61x's /IRQ pin")
        .details("Without it, --listen on SPI and I2C cannot tell that a key was pressed twice.")
        .config_key("irq-line");
    line.option(
            "--data-lines", "LINES",
            [&](const std::string& word) { lines_.data = parse_data_lines(word); },
            "the eight parallel data lines, from D0 to D7, with commas between")
        .config_key("data-lines");
    line.text("--strobe-line", "LINE", lines_.strobe, "the parallel bus's /WR or ENABLE line")
        .config_key("strobe-line");
    line.text("--read-line", "LINE", lines_.read,
              "a parallel GU-7000's /RD line, to read its busy flag on D7")
        .config_key("read-line");
}

/// Empty if none is chosen, as for a dry run.
std::string BusOptions::port() const {
    return line_->origin_of("--port") == Origin::Default ? "" : settings_->port();
}

bool BusOptions::config_has_other_port() const {
    const std::vector<ConfigEntry> ports = line_->config().find("port");
    return !ports.empty() && ports.back().path() != port();
}

bool BusOptions::is_for_other_module(std::string_view name) const {
    if (line_->origin_of(name) != Origin::Config || line_->origin_of("--port") <= Origin::Config) {
        return false;
    }
    const std::vector<ConfigEntry> ports = line_->config().find("port");
    if (!ports.empty() && !config_has_other_port()) {
        return false;
    }
    std::optional<BusKind> files_bus;
    if (line_->origin_of("--bus") == Origin::Config) {
        files_bus = bus_;
    } else if (!ports.empty()) {
        files_bus = bus_by_name(ports.back().path());
    }
    return is_pty(port()) || (files_bus && !may_carry(port(), *files_bus));
}

void BusOptions::refuse_if_typed(std::string_view name, BusKind bus) const {
    if (line_->origin_of(name) == Origin::CommandLine) {
        throw UsageError(fmt::format("{} does not apply to {}", name, type_of(bus).title),
                         "leave it out, or check --port and --bus");
    }
}

/// True if the option was given, and is to be used.
bool BusOptions::applies(std::string_view name, BusKind bus) const {
    for (const Scope& scope : scopes) {
        if (scope.name == name && (scope.buses & on(bus)) == 0) {
            refuse_if_typed(name, bus);
            return false;
        }
    }
    return line_->origin_of(name) != Origin::Default && !is_for_other_module(name);
}

Interface BusOptions::with_overrides(Interface interface, const Model& model) const {
    const auto take = [&](std::string_view name, auto Interface::*field) {
        if (applies(name, interface.bus)) {
            interface.*field = overrides_.*field;
        }
    };
    take("--speed", &Interface::speed);
    take("--spi-mode", &Interface::spi_mode);
    take("--bit-order", &Interface::bit_order);
    take("--address", &Interface::address);
    if (applies("--gap", interface.bus)) {
        interface.gap = std::chrono::microseconds(gap_in_microseconds_);
    }
    if (inverts_busy()) {
        interface.busy_level = opposite(interface.busy_level);
    }
    if (interface.top_speed != 0 && interface.speed > interface.top_speed) {
        console_->warn(fmt::format("{}: the {} is only rated for {}", line_->place_of("--speed"),
                                   model.name, describe_speed(interface.top_speed)));
    }
    return interface;
}

LineNames BusOptions::lines_for(const Interface& interface) const {
    const auto checked = [&](std::string_view option, const std::string& name) {
        try {
            check_line_name(name, interface.bus == BusKind::Parallel);
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: {}", line_->place_of(option), error.what()),
                             error.remedy());
        }
        return name;
    };
    const auto line = [&](std::string_view option, const std::string& name) {
        return name != no_line && applies(option, interface.bus) ? checked(option, name) : "";
    };
    LineNames lines{.busy = line("--busy-line", lines_.busy),
                    .reset = line("--reset-line", lines_.reset),
                    .irq = line("--irq-line", lines_.irq),
                    .strobe = line("--strobe-line", lines_.strobe),
                    .read = line("--read-line", lines_.read)};
    if (applies("--data-lines", interface.bus)) {
        for (const std::string& name : lines_.data) {
            lines.data.push_back(checked("--data-lines", name));
        }
    }
    return lines;
}

Wiring BusOptions::wiring(const Model& model) const {
    const std::optional<BusKind> asked = is_for_other_module("--bus") ? std::nullopt : bus_;
    const Interface interface = with_overrides(choose_interface(model, asked, port()), model);
    return {port(), interface, lines_for(interface), longest_start_up(model)};
}

std::map<std::string, std::string> terms_of(const Wiring& wiring) {
    const Interface& interface = wiring.interface;
    const LineNames& lines = wiring.lines;
    const auto or_none = [](const std::string& name) {
        return name.empty() ? std::string(no_line) : name;
    };
    return {{"--bus", std::string(type_of(interface.bus).name)},
            {"--speed", std::to_string(interface.speed)},
            {"--spi-mode", std::to_string(interface.spi_mode)},
            {"--bit-order", interface.bit_order == BitOrder::MsbFirst ? "msb" : "lsb"},
            {"--gap", std::to_string(interface.gap / 1us)},
            {"--address", fmt::format("0x{:02X}", interface.address)},
            {"--busy-line", or_none(lines.busy)},
            {"--reset-line", or_none(lines.reset)},
            {"--irq-line", or_none(lines.irq)},
            {"--data-lines", or_none(fmt::format("{}", fmt::join(lines.data, ",")))},
            {"--strobe-line", or_none(lines.strobe)},
            {"--read-line", or_none(lines.read)}};
}

}  // namespace vfd::cmd
