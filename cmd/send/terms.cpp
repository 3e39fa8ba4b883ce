#include "send/terms.h"

#include <fmt/format.h>

#include <array>

namespace vfd::cmd {

std::map<std::string, std::string> terms_of(const Connection& connection) {
    constexpr std::array handshakes{"none", "rtscts", "cts", "dsr"};
    const SerialSettings& serial = connection.serial;
    const SendOptions& send = connection.send;
    const Interface& interface = connection.wiring.interface;
    const LineNames& lines = connection.wiring.lines;
    const auto yes_or_no = [](bool value) { return value ? "yes" : "no"; };
    const auto or_none = [](const std::string& name) {
        return name.empty() ? std::string(ConnectionOptions::no_line) : name;
    };
    return {{"--baud", std::to_string(serial.baud)},
            {"--parity", serial.even_parity ? "even" : "none"},
            {"--handshake", handshakes.at(static_cast<std::size_t>(serial.handshake))},
            {"--invert-busy", yes_or_no(connection.inverts_busy)},
            {"--latency", serial.write_delay
                              ? fmt::format("{:g}", to_seconds(*serial.write_delay) * 1000)
                              : "default"},
            {"--timing", send.pace == Pace::Safe ? "safe" : "typical"},
            {"--buffer", std::to_string(send.buffer)},
            {"--packets", yes_or_no(send.packets)},
            {"--verify", yes_or_no(send.verify)},
            {"--bus", std::string(type_of(interface.bus).name)},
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

void check_agreement(const Job& job, std::span<const Demand> demands, const FoundServer& server) {
    for (const Demand& demand : demands) {
        if (demand.value != server.term(demand.option)) {
            throw UsageError(fmt::format("{}: '{}' contradicts the port's server, which has '{}'",
                                         demand.place, demand.value, server.term(demand.option)),
                             "leave it out to use the server's, or restart the server with it");
        }
    }
    if (job.never_verifies && !job.writes_eeprom && server.term("--verify") == "yes") {
        throw UsageError("--no-verify contradicts the port's server, which verifies",
                         "leave it out, or restart the server without --verify");
    }
    if (job.resets) {
        throw UsageError("--reset would blank what the port's server shows",
                         "leave it out, or restart the server, which pulses its reset line");
    }
}

}  // namespace vfd::cmd
