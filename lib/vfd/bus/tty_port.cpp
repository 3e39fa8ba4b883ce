#include "vfd/bus/tty_port.h"

#include <fmt/core.h>
#include <sys/ioctl.h>

#include <array>
#include <cstdlib>

#include "vfd/bus/tty_settings.h"

namespace vfd {

Bytes SystemPort::read(Duration patience) {
    const int events = poll_for(descriptor(), POLLIN, patience);
    std::array<Byte, 256> buffer{};
    const std::size_t count = (events & POLLIN) != 0 ? read_now(buffer) : 0;
    if (count == 0 && (events & (POLLHUP | POLLERR | POLLNVAL)) != 0) {
        throw unplugged();
    }
    return {buffer.begin(), buffer.begin() + count};
}

void SystemPort::finish_setup(const PortSettings& settings) const {
    if (!configure_tty(descriptor(), settings)) {
        throw failure("set up the port");
    }
    const PortSettings got = read_tty_settings(descriptor()).value_or(PortSettings{});
    constexpr int tolerated_percent = 2;
    if (std::abs(got.baud - settings.baud) * 100LL >
        static_cast<long long>(settings.baud) * tolerated_percent) {
        throw LinkError(fmt::format("{}: the adapter cannot run at {} baud", name(), settings.baud),
                        "choose another rate on the module, or use another adapter");
    }
    if (got.rts_cts != settings.rts_cts) {
        throw LinkError(fmt::format("{}: the driver has no RTS/CTS flow control", name()),
                        "use --handshake cts or none");
    }
    flush_tty(descriptor(), Queue::Input);
}

LinkError SystemPort::unplugged() const {
    return LinkError(fmt::format("{}: the port was unplugged or hung up", name()),
                     "check the cable, then send again");
}

LinkError SystemPort::failure(std::string_view action) const {
    if (errno == EIO || errno == ENXIO || errno == ENODEV) {
        return unplugged();
    }
    return LinkError(fmt::format("{}: cannot {}: {}", name(), action, system_message()));
}

TtyPort::TtyPort(std::string name, Descriptor tty, const PortSettings& settings)
    : SystemPort(std::move(name)), tty_(std::move(tty)) {
    finish_setup(settings);
}

TtyPort::~TtyPort() {
    // Closing would wait up to 30 s for output that is stuck.
    int count = 0;
    if (::ioctl(tty_.get(), TIOCOUTQ, &count) == 0 && count > 0) {
        flush_tty(tty_.get(), Queue::Output);
    }
}

std::size_t TtyPort::write(ByteSpan bytes) {
    const ssize_t count = ::write(tty_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EAGAIN && errno != EINTR) {
        throw failure("write");
    }
    return std::max<ssize_t>(count, 0);
}

std::size_t TtyPort::read_now(std::span<Byte> to) {
    const ssize_t count = ::read(tty_.get(), to.data(), to.size());
    if (count < 0 && errno != EAGAIN && errno != EINTR) {
        throw failure("read");
    }
    return std::max<ssize_t>(count, 0);
}

std::size_t TtyPort::queued() {
    int count = 0;
    if (::ioctl(tty_.get(), TIOCOUTQ, &count) != 0) {
        throw failure("ask for its queue");
    }
    return count;
}

void TtyPort::discard_queued() {
    flush_tty(tty_.get(), Queue::Output);
}

std::optional<bool> TtyPort::signal(Signal which) {
    int lines = 0;
    if (::ioctl(tty_.get(), TIOCMGET, &lines) != 0) {
        return std::nullopt;
    }
    return (lines & (which == Signal::Cts ? TIOCM_CTS : TIOCM_DSR)) != 0;
}

}  // namespace vfd
