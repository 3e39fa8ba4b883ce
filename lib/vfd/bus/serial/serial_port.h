#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/descriptor.h"
#include "vfd/bus/serial/serial.h"
#include "vfd/bus/serial/tty_driver.h"

namespace vfd {

/// Any tty: a UART, a USB adapter or a pty. libserialport cannot stand in for it, as that opens no
/// port without modem lines, leaves HUPCL on, and cannot set RTS/CTS on Linux.
class SerialPort final : public SerialBus {
public:
    /// Applies the settings to `tty`, checks that they hold, and drops stale input.
    SerialPort(std::string path, Descriptor tty, const SerialSettings& settings);
    ~SerialPort() override;

    const std::string& name() const override { return path_; }
    Duration now() const override;
    std::size_t write(ByteSpan bytes) override;
    Bytes read(Duration patience) override;
    std::size_t queued() override;
    bool is_transmitter_empty() override;
    void discard_queued() override;
    std::optional<int> descriptor() const override { return tty(); }

private:
    int tty() const { return tty_.get(); }
    bool has_modem_lines() const override;
    bool is_asserted() override;
    void configure(bool rts_cts);
    void check_rate() const;
    void check_parity() const;
    /// For what ::read or ::write returned.
    std::size_t bytes_moved(ssize_t result, std::string_view action) const;

    Disconnected unplugged() const;
    /// For a call that failed with errno.
    [[noreturn]] void fail(std::string_view action) const;

    std::string path_;
    Descriptor tty_;
    bool is_usb_;
    std::optional<LowLatency> low_latency_;
    bool driver_holds_bytes_ = false;
};

}  // namespace vfd
