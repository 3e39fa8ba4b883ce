#include "options/connection_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/bus/serial/port_driver.h"
#include "vfd/link/figures.h"

namespace vfd::cmd {
namespace {

/// The keys that a filter has as options too.
constexpr auto filter_options =
    std::to_array<std::string_view>({"baud", "bus", "latency", "timing"});

std::string configured_port(const Config& config) {
    const std::vector<ConfigEntry> lines = config.find("port");
    return lines.empty() ? "" : lines.back().path();
}

std::optional<BusKind> configured_bus(const Config& config) {
    const std::vector<ConfigEntry> lines = config.find("bus");
    for (const BusType& type : bus_types()) {
        if (!lines.empty() && equal_ignoring_case(lines.back().value, type.name)) {
            return type.kind;
        }
    }
    return std::nullopt;
}

}  // namespace

Duration Connection::byte_time() const {
    return wiring.interface.bus == BusKind::Serial ? vfd::byte_time(serial.baud)
                                                   : sustained_byte_time(model, wiring.interface);
}

LinkFigures Connection::figures() const {
    const Interface& interface = wiring.interface;
    std::optional<BusyLineTraits> busy_line;
    if (!wiring.lines.busy.empty() || interface.needs_busy_line) {
        busy_line.emplace();
    }
    if (interface.bus != BusKind::Serial) {
        const Duration byte = send.buffer > 0 ? byte_time() : clocking_time(interface);
        return figures_of({.shortest_byte = byte, .longest_byte = byte, .is_synchronous = true},
                          busy_line, send);
    }
    const SerialDriver driver = expected_driver(wiring.port, serial);
    if (serial.handshake != Handshake::None) {
        busy_line = {line_staleness(serial, driver), leaves_flow_to_driver(serial, driver)};
    }
    const Duration byte = vfd::byte_time(serial.baud, serial.even_parity);
    return figures_of({.shortest_byte = byte,
                       .longest_byte = byte,
                       .write_delay = serial.write_delay.value_or(driver.write_delay)},
                      busy_line, send);
}

ConnectionOptions::ConnectionOptions(CommandLine& line, Settings& settings, Role role)
    : line_(&line), settings_(&settings), role_(role) {
    const auto begin = [&](std::string_view group) {
        line.group(role == Role::Sender ? group : "The connection, for timing");
    };
    begin(common_group);
    add_port_options(line);
    begin(serial_group);
    add_serial_options(line);
    begin(bus_group);
    add_bus_options(line);
    add_line_options(line);
    begin(tuning_group);
    add_pacing_options(line);
}

std::string ConnectionOptions::name(std::string_view key) const {
    const bool is_option =
        role_ == Role::Sender || std::ranges::find(filter_options, key) != filter_options.end();
    return (is_option ? "--" : "") + std::string(key);
}

void ConnectionOptions::wiring_key(const Option& option) const {
    option.config_key_unless([this] { return config_is_wired_otherwise(); });
}

/// Asked before the config file's values are taken, so `choices_` has only what overrides them.
bool ConnectionOptions::config_is_wired_otherwise() const {
    const Config& config = line_->config();
    return !choices_.port.empty() &&
           is_wired_otherwise(choices_.port, configured_port(config),
                              choices_.bus ? std::nullopt : configured_bus(config));
}

void ConnectionOptions::add_port_options(CommandLine& line) {
    const auto take_port = [this](const std::string& word) {
        if (word.empty()) {
            throw UsageError("the port's name is empty");
        }
        choices_.port = word;
    };
    // Ports are offered by name only: listing them properly would open some of them.
    line.option(role_ == Role::Sender ? "-p,--port" : "port", "PATH", take_port,
                "the port, such as /dev/ttyUSB0")
        .details(
            "That is a tty, /dev/spidevB.C, /dev/i2c-N or /dev/gpiochipN, or a link to one, or a "
            "GPIO chip's label, such as pinctrl-rp1. No port is assumed.")
        .suggests_paths({"/dev/serial/by-id/*", "/dev/ttyUSB*", "/dev/ttyACM*", "/dev/ttyS*",
                         "/dev/ttyAMA*", "/dev/spidev*", "/dev/i2c-*", "/dev/gpiochip*"})
        .variable("VFD_PORT")
        .config_key();
    settings_->add_baud_option(line, "the module's rate");
}

void ConnectionOptions::add_serial_options(CommandLine& line) {
    line.choice<bool>(name("parity"), "PARITY", serial_.even_parity,
                      {{"none", false}, {"even", true}}, "the parity (default: none)")
        .config_key();
    wiring_key(
        line.choice<Handshake>(name("handshake"), "HOW", serial_.handshake,
                               {{"none", Handshake::None},
                                {"rtscts", Handshake::RtsCts},
                                {"cts", Handshake::Cts},
                                {"dsr", Handshake::Dsr}},
                               "how to tell that the module is busy (default: none)")
            .details(
                "`none` paces by the busy times. `cts` and `dsr` never send more than the module's "
                "buffer holds without asking the line. `rtscts` does the same, but leaves it to "
                "an FTDI or CP210x adapter if the module has a buffer, which is faster."));
    line.flag(name("packets"), send_.packets, "send in packets, to a K610A8 in packet mode")
        .config_key_unless([this] {
            return config_is_wired_otherwise() && !configured_port(line_->config()).empty();
        });
}

void ConnectionOptions::add_bus_options(CommandLine& line) {
    std::vector<std::pair<std::string_view, std::optional<BusKind>>> buses;
    for (const BusType& type : bus_types()) {
        buses.emplace_back(type.name, type.kind);
    }
    wiring_key(line.choice(name("bus"), "BUS", choices_.bus, buses,
                           "how the module is connected (default: from the port and the model)")
                   .details("`clocked` is the GU-7000's synchronous serial, which has no select "
                            "line. It shares spidev with `spi`, which is the default for a model "
                            "that has both."));
    wiring_key(
        line.option(
                name("speed"), "HZ",
                [this](const std::string& word) { choices_.speed = parse_speed(word); },
                "the rate of the clock or strobe, such as 500k (default: the model's)")
            .details("Linux sets an I2C clock when it starts, so there this is the fastest one to "
                     "accept.")
            .suggests({"100k", "400k", "500k", "1M", "2M"}));
    wiring_key(line.integer(name("spi-mode"), "N", choices_.spi_mode, 0, 3,
                            "the clock's idle level and edge (default: the model's)")
                   .details("A K610A8 that is set to the falling edge takes 2.")
                   .suggests({"0", "1", "2", "3"}));
    wiring_key(line.choice<std::optional<BitOrder>>(
        name("bit-order"), "ORDER", choices_.bit_order,
        {{"msb", BitOrder::MsbFirst}, {"lsb", BitOrder::LsbFirst}},
        "which bit goes first (default: the model's)"));
    wiring_key(line.duration<std::chrono::microseconds>(
        name("gap"), "MICROSECONDS", choices_.gap, 0, longest_gap / 1us,
        "the pause after an SPI byte or an I2C write (default: the model's)"));
    wiring_key(line.option(
                       name("address"), "N",
                       [this](const std::string& word) { choices_.address = parse_address(word); },
                       "the 7-bit I2C address, such as 0x38 (default: the factory's)")
                   .suggests({"0x38", "0x50", "0x51", "0x70", "0x71"}));
}

Option ConnectionOptions::add_line(CommandLine& line, std::string_view key, std::string& value,
                                   std::string_view help) {
    const auto take = [this, &value, option = name(key)](const std::string& word) {
        if (word.empty()) {
            throw UsageError("the line's name is empty", "give 'none' for no line");
        }
        value = word == no_line ? "" : word;
        if (value.empty()) {
            lines_taken_back_.push_back(option);
        }
    };
    const Option option = line.option(name(key), "LINE", take, help);
    wiring_key(option);
    return option;
}

void ConnectionOptions::add_line_options(CommandLine& line) {
    LineNames& lines = choices_.lines;
    add_line(line, "busy-line", lines.busy, "the GPIO line that reads the module's busy pin")
        .details(
            "A LINE is a name such as `GPIO24`, a chip and offset such as `gpiochip0:24`, or an "
            "offset on the chip that is the port. A chip may be given by its label. `none` takes "
            "back a line that the config file names. This one works on every bus, a UART "
            "included.");
    wiring_key(
        line.flag(name("invert-busy"), choices_.inverts_busy,
                  "the busy line is the other way round")
            .details(
                "Give it for an inverting level shifter, or for a `cts` or `dsr` that is asserted "
                "while the module is busy."));
    add_line(line, "reset-line", lines.reset, "the GPIO line that drives the module's reset pin")
        .details(
            "On clocked serial it is pulsed when the module may be out of step, as it is after "
            "the host starts. A server and --reset use it on any bus.");
    add_line(line, "irq-line", lines.irq, "the GPIO line for a K61x's /IRQ or a GU-D's /TRDY")
        .details("Without it, --listen on SPI and I2C cannot tell that a key was pressed twice.");
    wiring_key(line.option(
        name("data-lines"), "LINES",
        [&lines](const std::string& word) { lines.data = parse_data_lines(word); },
        "the eight parallel data lines, from D0 to D7, with commas between"));
    add_line(line, "strobe-line", lines.strobe, "the parallel bus's /WR or ENABLE line");
    add_line(line, "read-line", lines.read,
             "a parallel GU-7000's /RD line, to read its busy flag on D7");
}

void ConnectionOptions::add_pacing_options(CommandLine& line) {
    line.choice<Pace>(name("timing"), "PACE", send_.pace,
                      {{"safe", Pace::Safe}, {"typical", Pace::Typical}},
                      "the busy times to allow for (default: safe)")
        .details(
            "`safe` suits the slowest firmware that the manufacturer's figures allow. `typical` "
            "is faster, and loses bytes on a module that is slower than most.")
        .config_key();
    line.duration<std::chrono::milliseconds>(
            name("latency"), "MS", serial_.write_delay, 0, 10'000,
            "how long the port may hold a write back (default: 6, or 0.2 for an on-board UART)")
        .details("Raise it for a port across a network or a radio link.")
        .config_key();
    line.integer(name("buffer"), "BYTES", buffer_, 0, 4096,
                 "the module's receive buffer, if not the model's; 0 for none")
        .details("Give 0 for a K610A8 whose buffer is off.")
        .suggests({"0"})
        .config_key();
}

Connection ConnectionOptions::choose(const Model& model, const WiringChoices& choices,
                                     std::optional<int> baud) const {
    Connection connection{.model = model,
                          .wiring = choose_wiring(model, choices),
                          .serial = {.baud = model.factory_baud},
                          .send = send_,
                          .inverts_busy = choices.inverts_busy};
    const Interface& interface = connection.wiring.interface;
    if (interface.bus == BusKind::Serial) {
        connection.serial = serial_;
        connection.serial.baud = baud ? *baud : settings_->baud(model);
        connection.serial.invert_busy = choices.inverts_busy && choices.lines.busy.empty();
        connection.serial.awaits_replies = interface.has_replies;
    }
    connection.send.buffer = interface.is_buffered ? buffer_.value_or(model.receive_buffer) : 0;
    connection.serial.module_buffer = connection.send.buffer;
    return connection;
}

/// The config file may hold it for another display.
void ConnectionOptions::refuse_if_typed(std::string_view option, BusKind bus) const {
    if (line_->is_typed(option) &&
        std::ranges::find(lines_taken_back_, option) == lines_taken_back_.end()) {
        throw UsageError(fmt::format("{} does not apply to {}", option, type_of(bus).title),
                         "leave it out, or check --port and --bus");
    }
}

Connection ConnectionOptions::checked(const Model& model) const {
    Connection connection = choose(model, choices_);
    const Interface& interface = connection.wiring.interface;
    for (const std::string_view option : options_foreign_to(interface.bus)) {
        refuse_if_typed(option, interface.bus);
    }
    if (!interface.is_buffered && buffer_ > 0) {
        refuse_if_typed("--buffer", interface.bus);
    }
    if (!connection.wiring.lines.busy.empty() && connection.serial.handshake != Handshake::None) {
        throw UsageError("--busy-line and --handshake are two ways to read the same busy line",
                         "leave one out, or give --handshake none or --busy-line none");
    }
    return connection;
}

Connection ConnectionOptions::likely(const Model& model) const {
    return choose(model, likely_choices(model));
}

LinkFigures ConnectionOptions::likely_figures(const Model& model) const {
    const int baud = settings_->likely_baud(model);
    try {
        return choose(model, likely_choices(model), baud).figures();
    } catch (const UsageError&) {
        return choose(model, {}, baud).figures();
    }
}

WiringChoices ConnectionOptions::likely_choices(const Model& model) const {
    WiringChoices choices = choices_;
    if (!line_->is_typed("--bus") &&
        (line_->is_typed("--baud") || !has_interface(model, choices.bus, choices.port))) {
        choices.bus = BusKind::Serial;
    }
    if (choices.bus && !may_carry(choices.port, *choices.bus)) {
        choices.port.clear();
    }
    return choices;
}

}  // namespace vfd::cmd
