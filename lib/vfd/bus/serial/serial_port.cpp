#include "vfd/bus/serial/serial_port.h"

#include <fmt/core.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "vfd/bus/serial/port_driver.h"
#include "vfd/bus/serial/tty_settings.h"
#include "vfd/bus/wiring.h"

namespace vfd {

SerialPort::SerialPort(std::string path, Descriptor tty, const SerialSettings& settings)
    : SerialBus(settings, driver_of_port(path)),
      path_(std::move(path)),
      tty_(std::move(tty)),
      is_usb_(is_usb_port(path_)) {
    const bool polls = settings.handshake == Handshake::Cts || settings.handshake == Handshake::Dsr;
    if (polls && !has_modem_lines()) {
        throw LinkError(fmt::format("{}: the port has no modem lines to poll", name()),
                        "use --handshake none");
    }
    // Without a line to poll, whatever is behind the port must do the watching.
    configure(has_modem_lines() ? leaves_flow_to_driver(settings, driver())
                                : settings.handshake == Handshake::RtsCts);
    check_rate();
    check_parity();
    if (settings.wants_low_latency()) {
        low_latency_.emplace(tty_.get());
        set_driver(driver_of_port(name()));
    }
    flush_tty(tty_.get(), Queue::Input);
}

/// Closing would wait up to 30 s for output that is stuck.
SerialPort::~SerialPort() {
    try {
        if (driver_holds_bytes_ ? !is_transmitter_empty() : queued() > 0) {
            discard_queued();
        }
    } catch (const LinkError&) {
        // It has been unplugged, so nothing is left to wait for.
    }
}

Duration SerialPort::now() const {
    return std::chrono::steady_clock::now().time_since_epoch();
}

std::size_t SerialPort::bytes_moved(ssize_t result, std::string_view action) const {
    if (result < 0 && errno != EAGAIN && errno != EINTR) {
        fail(action);
    }
    return std::max<ssize_t>(result, 0);
}

std::size_t SerialPort::write(ByteSpan bytes) {
    return bytes_moved(::write(tty(), bytes.data(), bytes.size()), "write");
}

Bytes SerialPort::read(Duration patience) {
    const int events = poll_for(tty(), POLLIN, patience);
    std::array<Byte, 256> buffer{};
    const std::size_t count = (events & POLLIN) != 0
                                  ? bytes_moved(::read(tty(), buffer.data(), buffer.size()), "read")
                                  : 0;
    if (count == 0 && (events & (POLLHUP | POLLERR | POLLNVAL)) != 0) {
        throw unplugged();
    }
    return {buffer.begin(), buffer.begin() + count};
}

bool SerialPort::is_transmitter_empty() {
    return queued() == 0 && (!driver().tells_when_empty || has_empty_transmitter(tty(), is_usb_));
}

/// Flushing does not reach an adapter's own FIFO. What is stuck there would leave whenever CTS
/// returned, in the middle of another program's stream, so it is let go now.
void SerialPort::discard_queued() {
    flush_tty(tty(), Queue::Output);
    if (std::exchange(driver_holds_bytes_, false)) {
        configure_tty(tty(), {serial_settings().baud, serial_settings().even_parity});
    }
}

void SerialPort::configure(bool rts_cts) {
    if (!configure_tty(tty(), {serial_settings().baud, serial_settings().even_parity, rts_cts})) {
        fail("set up the port");
    }
    driver_holds_bytes_ = rts_cts;
}

void SerialPort::check_rate() const {
    const long long wanted = serial_settings().baud;
    const int reported = read_tty_settings(tty()).value_or(PortSettings{}).baud;
    const int real =
        reported > 0 && !is_usb_ ? rate_of_16550(tty(), reported).value_or(reported) : reported;
    if (std::abs(real - wanted) * 100 > wanted * tolerated_rate_error_percent) {
        throw LinkError(fmt::format("{}: the port cannot run at {} baud: it would make {}", name(),
                                    wanted, real),
                        "choose another rate on the module, or use another adapter");
    }
}

/// A driver drops a setting that its hardware lacks, and reports no error. A pty has no wire.
void SerialPort::check_parity() const {
    const bool has_parity = read_tty_settings(tty()).value_or(PortSettings{}).even_parity;
    if (serial_settings().even_parity && !has_parity && !is_pty(name())) {
        throw LinkError(fmt::format("{}: the port cannot send a parity bit", name()),
                        "turn parity off on the module, or use another port; a Raspberry Pi's mini "
                        "UART (ttyS0) has no parity, and its ttyAMA0 has");
    }
}

Disconnected SerialPort::unplugged() const {
    return Disconnected(fmt::format("{}: the port was unplugged or hung up", name()),
                        "check the cable, then send again");
}

void SerialPort::fail(std::string_view action) const {
    if (errno == EIO || errno == ENXIO || errno == ENODEV) {
        throw unplugged();
    }
    throw LinkError(fmt::format("{}: cannot {}: {}", name(), action, system_message()));
}

std::size_t SerialPort::queued() {
    int count = 0;
    if (::ioctl(tty(), TIOCOUTQ, &count) != 0) {
        fail("ask for its queue");
    }
    return count;
}

bool SerialPort::has_modem_lines() const {
    int lines = 0;
    return ::ioctl(tty(), TIOCMGET, &lines) == 0;
}

bool SerialPort::is_asserted() {
    int lines = 0;
    if (::ioctl(tty(), TIOCMGET, &lines) != 0) {
        fail("read its modem lines");
    }
    return (lines & (watches_dsr() ? TIOCM_DSR : TIOCM_CTS)) != 0;
}

}  // namespace vfd
