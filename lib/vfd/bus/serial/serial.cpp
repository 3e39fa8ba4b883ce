#include "vfd/bus/serial/serial.h"

#include <fmt/core.h>

#include "vfd/protocol/model.h"

namespace vfd {

BusTiming serial_timing(const SerialSettings& settings, const SerialDriver& driver) {
    const Duration nominal = byte_time(settings.baud, settings.even_parity);
    const Duration error = nominal * driver.rate_error_percent / 100;
    return {.shortest_byte = nominal - error,
            .longest_byte = nominal + error,
            .write_delay = settings.write_delay.value_or(driver.write_delay),
            .reply_delay = driver.report_delay,
            .shows_handover = driver.shows_handover && !settings.write_delay};
}

void check_serial_settings(const SerialSettings& settings) {
    if (settings.invert_busy && settings.handshake != Handshake::Cts &&
        settings.handshake != Handshake::Dsr) {
        throw UsageError("--invert-busy needs a polled busy line, as a driver cannot invert CTS",
                         "add --handshake cts or --handshake dsr");
    }
}

std::string SerialBus::describe_settings() const {
    return fmt::format("{} baud", settings_.baud);
}

BusyLine* SerialBus::busy_line() {
    return settings_.handshake != Handshake::None && has_modem_lines() ? this : nullptr;
}

}  // namespace vfd
