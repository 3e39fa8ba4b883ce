#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "vfd/bus/bus.h"

// What real and virtual asynchronous serial lines have in common.

namespace vfd {

enum class Handshake { None, RtsCts, Cts, Dsr };

struct SerialSettings {
    int baud = 0;
    bool even_parity = false;
    Handshake handshake = Handshake::None;
    bool invert_busy = false;
    bool awaits_replies = false;
    std::optional<Duration> write_delay;  ///< In place of the driver's.
    int module_buffer = 0;

    bool wants_low_latency() const { return awaits_replies || handshake != Handshake::None; }
};

/// What can be relied on in a kind of serial hardware and its driver.
struct SerialDriver {
    Duration write_delay{};
    Duration report_delay{};  ///< Of replies and modem lines.
    int rate_error_percent = 0;
    bool tells_when_empty = true;
    /// How many bytes may still leave once CTS has dropped. Nothing if it may ignore CTS.
    std::optional<int> bytes_after_cts = 0;
    bool shows_handover = false;  ///< See BusTiming.
    /// In place of `report_delay`, if the modem lines have a quicker way to the host.
    std::optional<Duration> line_delay;
};

/// The most by which a port's rate may differ from the module's.
inline constexpr int tolerated_rate_error_percent = 2;

/// A UART that the processor writes to directly. Some empty a large FIFO after CTS drops, and some
/// ignore it.
inline constexpr SerialDriver on_board_uart{.write_delay = 200us,
                                            .report_delay = 100us,
                                            .rate_error_percent = tolerated_rate_error_percent,
                                            .bytes_after_cts = std::nullopt};

/// Assumed (usb-delays): a host may hold a write back for 5 ms and then for the next 1 ms frame,
/// and an adapter reports to the host every 16 ms, again in the next frame.
inline constexpr SerialDriver usb_adapter{.write_delay = 6ms,
                                          .report_delay = 18ms,
                                          .rate_error_percent = tolerated_rate_error_percent,
                                          .tells_when_empty = false,
                                          .bytes_after_cts = std::nullopt};

/// A USB adapter whose report timer is known, which obeys CTS, and whose driver tells when it is
/// empty.
constexpr SerialDriver usb_adapter_reporting_every(Duration period) {
    return {.write_delay = usb_adapter.write_delay,
            .report_delay = period + 2ms,
            .rate_error_percent = tolerated_rate_error_percent,
            .bytes_after_cts = 3,
            .shows_handover = true};
}

/// Assumed (ch341-lines): it reports a change of its modem lines when the host next asks, which is
/// every `period`.
constexpr SerialDriver ch341_adapter(Duration period) {
    SerialDriver driver = usb_adapter;
    driver.shows_handover = true;
    driver.line_delay = period + 2ms;
    return driver;
}

/// Only a driver that stops before the module's buffer is full is left to watch CTS. With any
/// other, the sender polls the line itself.
inline bool leaves_flow_to_driver(const SerialSettings& settings, const SerialDriver& driver) {
    return settings.handshake == Handshake::RtsCts && driver.bytes_after_cts &&
           *driver.bytes_after_cts <= settings.module_buffer;
}

BusTiming serial_timing(const SerialSettings& settings, const SerialDriver& driver);

/// See BusyLine::staleness. A port that the user says is slow one way is slow the other way too.
inline Duration line_staleness(const SerialSettings& settings, const SerialDriver& driver) {
    return std::max(driver.line_delay.value_or(driver.report_delay),
                    settings.write_delay.value_or(Duration::zero()));
}

/// Throws UsageError for settings that contradict each other.
void check_serial_settings(const SerialSettings& settings);

/// A serial line, whose busy line is one of its modem inputs.
class SerialBus : public Bus, public BusyLine {
public:
    std::string describe_settings() const final;
    BusTiming timing() const override { return serial_timing(settings_, driver_); }
    BusyLine* busy_line() override;
    const SerialBus* as_serial() const final { return this; }

    const SerialSettings& serial_settings() const { return settings_; }
    const SerialDriver& driver() const { return driver_; }

    std::string line_name() const final { return watches_dsr() ? "DSR" : "CTS"; }
    bool is_busy() final { return is_asserted() == settings_.invert_busy; }
    Duration staleness() const final { return line_staleness(settings_, driver_); }
    bool is_flow_control() const final { return leaves_flow_to_driver(settings_, driver_); }
    std::string remedy_if_stuck() const final {
        return "check the busy line's wire and polarity (--invert-busy), or use --handshake none";
    }

protected:
    SerialBus(const SerialSettings& settings, const SerialDriver& driver)
        : settings_(settings), driver_(driver) {}

    virtual bool has_modem_lines() const = 0;
    /// The modem input that the handshake names.
    virtual bool is_asserted() = 0;

    bool watches_dsr() const { return settings_.handshake == Handshake::Dsr; }
    void set_driver(const SerialDriver& driver) { driver_ = driver; }

private:
    SerialSettings settings_;
    SerialDriver driver_;
};

}  // namespace vfd
