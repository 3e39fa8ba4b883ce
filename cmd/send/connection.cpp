#include "send/connection.h"

#include <fmt/core.h>

#include <array>
#include <thread>
#include <utility>

#include "common/stop_signal.h"
#include "vfd/base/utf8.h"
#include "vfd/bus/dry_run.h"
#include "vfd/bus/linux/device_list.h"
#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/serial/open_port.h"
#include "vfd/bus/serial/port_driver.h"
#include "vfd/bus/serial/serial_port.h"

namespace vfd::cmd {
namespace {

void print_ports(const Console& console) {
    std::vector<PortDescription> ports = list_serial_ports();
    for (const ListedDevice& device : list_bus_devices(system_kernel())) {
        ports.push_back({.path = device.path, .description = device.description});
    }
    for (const PortDescription& port : ports) {
        print(fmt::format("{}\t{}\t{}\n", printable(port.path), printable(port.description),
                          printable(port.stable_path)));
    }
    if (ports.empty()) {
        console.note("no serial ports were found, and no SPI, I2C or GPIO devices");
    }
}

}  // namespace

Connection::Connection(CommandLine& line, Settings& settings, const Console& console)
    : line_(&line),
      settings_(&settings),
      console_(&console),
      bus_options_(line, settings, console) {
    settings.add_port_option(line);
    line.action(
            "--list-ports", [&console] { print_ports(console); },
            "list the serial ports, and the SPI, I2C and GPIO devices")
        .details(
            "Each line has a port, its description and its by-id name. Nothing is sent on any "
            "bus.");
    bus_options_.add_to(line);
    line.flag("--reset", resets_, "first pulse the reset line, which blanks the module");
    add_serial_options(line);
    add_link_options(line);
}

void Connection::add_serial_options(CommandLine& line) {
    settings_->add_baud_option(line, "the module's rate");
    line.choice<bool>("--parity", "PARITY", serial_.even_parity, {{"none", false}, {"even", true}},
                      "the parity (default: none)")
        .config_key("parity");
    line.choice<Handshake>("--handshake", "HOW", serial_.handshake,
                           {{"none", Handshake::None},
                            {"rtscts", Handshake::RtsCts},
                            {"cts", Handshake::Cts},
                            {"dsr", Handshake::Dsr}},
                           "how to tell that the module is busy (default: none)")
        .details(
            "`none` paces by the busy times. `rtscts` also has the driver watch CTS, and goes on "
            "as soon as the module is ready. `cts` and `dsr` never send more than the module's "
            "buffer holds without asking the line.")
        .config_key("handshake");
    line.real("--latency", "MS", latency_ms_, 0, 10'000,
              "how long the port may hold a write back (default: 6, or 0.2 for an on-board UART)")
        .details("Raise it for a port across a network or a radio link.")
        .config_key("latency");
}

void Connection::add_link_options(CommandLine& line) {
    line.choice<Pace>("--timing", "PACE", send_.pace,
                      {{"safe", Pace::Safe}, {"typical", Pace::Typical}},
                      "the busy times to allow for (default: safe)")
        .details(
            "`safe` suits the slowest firmware that the manufacturer's figures allow. `typical` "
            "is faster, and loses bytes on a module that is slower than most.")
        .config_key("timing");
    line.integer("--buffer", "BYTES", buffer_, 0, 4096,
                 "the module's receive buffer, if not the model's; 0 for none")
        .details("Give 0 for an A8 whose buffer is off.")
        .suggests({"0"})
        .config_key("buffer");
    line.flag("--packets", send_.packets, "send in packets, to an A8 in packet mode")
        .config_key("packets");
    line.flag("--verify", send_.verify, "compare a K61x module's checksum with ours")
        .details("That is done every 512 bytes, whenever the input pauses, and at the end.")
        .config_key("verify");
    line.integer("--retries", "N", send_.retries, 0, 100,
                 "how often to resend a packet (default: 5)")
        .config_key("retries");
    line.real("--timeout", "SECONDS", timeout_, 0.01, 86400,
              "how long a module may be stuck or silent (default: 2)")
        .details("That is on top of the waits that the stream orders.")
        .config_key("timeout");
}

void Connection::settle_serial_settings(const Model& model) {
    if (wiring_.interface.bus != BusKind::Serial) {
        for (const char* name : {"--baud", "--parity", "--handshake", "--latency"}) {
            bus_options_.refuse_if_typed(name, wiring_.interface.bus);
        }
        serial_ = {.baud = model.factory_baud};
        return;
    }
    if (bus_options_.is_for_other_module("--handshake")) {
        serial_.handshake = Handshake::None;
    }
    if (!wiring_.lines.busy.empty() && serial_.handshake != Handshake::None) {
        throw UsageError("--busy-line and --handshake are two ways to read the same busy line",
                         "leave one out, or give --handshake none or --busy-line none");
    }
    serial_.invert_busy = wiring_.lines.busy.empty() && bus_options_.inverts_busy();
    serial_.baud = settings_->baud(model);
    serial_.awaits_replies = wiring_.interface.has_replies;
    if (latency_ms_) {
        serial_.write_delay = from_seconds(*latency_ms_ / 1000);
    }
    check_serial_settings(serial_);
}

/// For a model that replies on some buses. One that never does gets its own message later.
void Connection::require_replies(const Model& model) const {
    if (wiring_.interface.has_replies || !model.has(Feature::Replies)) {
        return;
    }
    const auto uses = {std::pair("--verify", send_.verify), std::pair("--packets", send_.packets),
                       std::pair("--listen", line_->origin_of("--listen") != Origin::Default)};
    for (const auto& [name, is_used] : uses) {
        if (is_used) {
            throw UsageError(
                fmt::format("{} needs replies, and the {} sends none on its {} interface",
                            line_->place_of(name), model.name,
                            type_of(wiring_.interface.bus).title),
                "leave it out, or use one of the module's serial interfaces");
        }
    }
}

SendOptions Connection::send_options(const Model& model) {
    wiring_ = bus_options_.wiring(model);
    settle_serial_settings(model);
    if (resets_ && wiring_.lines.reset.empty()) {
        throw UsageError("--reset needs --reset-line");
    }
    if (bus_options_.is_for_other_module("--packets") && bus_options_.config_has_other_port()) {
        send_.packets = false;
    }
    require_replies(model);
    send_.buffer = buffer_.value_or(model.receive_buffer);
    if (!wiring_.interface.is_buffered) {
        if (send_.buffer > 0) {
            bus_options_.refuse_if_typed("--buffer", wiring_.interface.bus);
        }
        send_.buffer = 0;
    }
    serial_.module_buffer = send_.buffer;
    if (timeout_) {
        send_.timeout = from_seconds(*timeout_);
    }
    return send_;
}

std::map<std::string, std::string> Connection::terms() const {
    constexpr std::array handshakes{"none", "rtscts", "cts", "dsr"};
    const auto yes_or_no = [](bool value) { return value ? "yes" : "no"; };
    std::map<std::string, std::string> terms{
        {"--baud", std::to_string(serial_.baud)},
        {"--parity", serial_.even_parity ? "even" : "none"},
        {"--handshake", handshakes.at(static_cast<std::size_t>(serial_.handshake))},
        {"--invert-busy", yes_or_no(bus_options_.inverts_busy())},
        {"--latency", latency_ms_ ? fmt::format("{}", *latency_ms_) : "default"},
        {"--timing", send_.pace == Pace::Safe ? "safe" : "typical"},
        {"--buffer", std::to_string(send_.buffer)},
        {"--packets", yes_or_no(send_.packets)},
        {"--verify", yes_or_no(send_.verify)}};
    terms.merge(terms_of(wiring_));
    return terms;
}

std::optional<Duration> Connection::longest_wait() const {
    if (line_->origin_of("--timeout") != Origin::CommandLine) {
        return std::nullopt;
    }
    return from_seconds(timeout_.value());
}

std::unique_ptr<Bus> Connection::open(const Model& model) {
    check_lines(model, wiring_);
    const std::string port = settings_->port();
    // A link's target may have appeared since the bus was chosen.
    if (!may_carry(port, wiring_.interface.bus)) {
        throw UsageError(fmt::format("{}: this port cannot carry {}", port,
                                     type_of(wiring_.interface.bus).title),
                         "give --bus for a port that is a link and may be absent");
    }
    std::unique_ptr<Bus> bus;
    if (wiring_.interface.bus == BusKind::Serial) {
        bus = with_control_lines(open_port(port, serial_), system_kernel(), wiring_);
    } else {
        bus = open_synchronous_bus(system_kernel(), wiring_,
                                   [&](const std::string& message) { console_->warn(message); });
    }
    if (std::exchange(resets_, false)) {
        bus->pulse_reset({});
    }
    return bus;
}

std::unique_ptr<Bus> Connection::open_when_free(const Model& model, bool waits,
                                                const std::function<bool()>& has_other_way) {
    const Duration deadline = longest_wait() ? now() + *longest_wait() : Duration::max();
    // A port that has just appeared may not have its permissions yet.
    Duration settled = Duration::zero();
    for (std::string reason;; std::this_thread::sleep_for(50ms)) {
        try {
            return open(model);
        } catch (const PortUnavailable& error) {
            if (has_other_way && has_other_way()) {
                return nullptr;
            }
            if (!waits) {
                throw;
            }
            if (now() >= deadline) {
                throw LinkError(error.what(), "gave up waiting after " + describe(send_.timeout));
            }
            if (std::exchange(reason, error.what()) != error.what()) {
                console_->note(reason + "; waiting");
            }
            settled = now() + 1s;
        } catch (const LinkError&) {
            if (now() >= settled) {
                throw;
            }
        }
    }
}

std::unique_ptr<Bus> Connection::open_virtual(const Model& model,
                                              const SendOptions& options) const {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = serial_.baud;
    settings.even_parity = serial_.even_parity;
    settings.buffer = options.buffer;
    settings.packets = options.packets;
    return open_dry_run(model, settings, wiring_, serial_, expected_driver(wiring_.port, serial_));
}

}  // namespace vfd::cmd
