#include "send/connection.h"

#include <fmt/core.h>

#include <array>
#include <thread>
#include <utility>

#include "common/stop_signal.h"
#include "vfd/base/utf8.h"
#include "vfd/bus/open_port.h"
#include "vfd/bus/serial_port.h"
#include "vfd/bus/virtual_bus.h"

namespace vfd::cmd {
namespace {

void print_ports(const Console& console) {
    const std::vector<PortDescription> ports = list_serial_ports();
    for (const PortDescription& port : ports) {
        print(fmt::format("{}\t{}\t{}\n", printable(port.path), printable(port.description),
                          printable(port.stable_path)));
    }
    if (ports.empty()) {
        console.note("no serial ports were found");
    }
}

}  // namespace

Connection::Connection(CommandLine& line, Settings& settings, const Console& console)
    : line_(&line), settings_(&settings), console_(&console) {
    settings.add_port_option(line);
    line.action(
            "--list-ports", [&console] { print_ports(console); }, "list the serial ports")
        .details("Each line has a port, its description and its by-id name.");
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
    line.flag("--invert-busy", serial_.invert_busy,
              "the polled line is asserted while the module is busy")
        .config_key("invert-busy");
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

SendOptions Connection::send_options(const Model& model) {
    serial_.baud = settings_->baud(model);
    serial_.awaits_replies = model.has(Feature::Checksum);
    if (latency_ms_) {
        serial_.write_delay = from_seconds(*latency_ms_ / 1000);
    }
    check_serial_settings(serial_);
    send_.buffer = buffer_.value_or(model.receive_buffer);
    if (timeout_) {
        send_.timeout = from_seconds(*timeout_);
    }
    return send_;
}

std::map<std::string, std::string> Connection::terms() const {
    constexpr std::array handshakes{"none", "rtscts", "cts", "dsr"};
    const auto yes_or_no = [](bool value) { return value ? "yes" : "no"; };
    return {{"--baud", std::to_string(serial_.baud)},
            {"--parity", serial_.even_parity ? "even" : "none"},
            {"--handshake", handshakes.at(static_cast<std::size_t>(serial_.handshake))},
            {"--invert-busy", yes_or_no(serial_.invert_busy)},
            {"--latency", latency_ms_ ? fmt::format("{}", *latency_ms_) : "default"},
            {"--timing", send_.pace == Pace::Safe ? "safe" : "typical"},
            {"--buffer", std::to_string(send_.buffer)},
            {"--packets", yes_or_no(send_.packets)},
            {"--verify", yes_or_no(send_.verify)}};
}

std::optional<Duration> Connection::longest_wait() const {
    if (line_->origin_of("--timeout") != Origin::CommandLine) {
        return std::nullopt;
    }
    return from_seconds(timeout_.value());
}

std::unique_ptr<Bus> Connection::open(const Model& /*model*/) {
    return open_port(settings_->port(), serial_);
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
    const Adapter adapter{.driver = {.write_delay = serial_.write_delay.value_or(0s)}};
    return std::make_unique<VirtualBus>(model, settings, VirtualWiring{serial_.handshake, adapter});
}

}  // namespace vfd::cmd
