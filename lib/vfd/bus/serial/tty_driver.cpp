#include "vfd/bus/serial/tty_driver.h"

#include <linux/serial.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>

namespace vfd {
namespace {

/// False if it was so already, or the driver has no such setting.
bool set_low_latency(int tty, bool on) {
    serial_struct port{};
    if (::ioctl(tty, TIOCGSERIAL, &port) != 0 || ((port.flags & ASYNC_LOW_LATENCY) != 0) == on) {
        return false;
    }
    port.flags ^= ASYNC_LOW_LATENCY;
    return ::ioctl(tty, TIOCSSERIAL, &port) == 0;
}

/// While it lives, interrupts this thread's system calls at intervals.
class Interrupter {
public:
    explicit Interrupter(Duration interval) {
        struct sigaction ignore {};
        ignore.sa_handler = [](int /*signal*/) {};
        ::sigaction(SIGRTMIN, &ignore, nullptr);
        sigevent event{};
        event.sigev_notify = SIGEV_THREAD_ID;
        event.sigev_signo = SIGRTMIN;
        event._sigev_un._tid = ::gettid();
        if (::timer_create(CLOCK_MONOTONIC, &event, &timer_) != 0) {
            throw LinkError("cannot make a timer: " + system_message());
        }
        const timespec time{.tv_nsec = static_cast<long>(interval.count())};
        const itimerspec schedule{.it_interval = time, .it_value = time};
        ::timer_settime(timer_, 0, &schedule, nullptr);
    }
    Interrupter(const Interrupter&) = delete;
    Interrupter& operator=(const Interrupter&) = delete;
    ~Interrupter() { ::timer_delete(timer_); }

private:
    timer_t timer_{};
};

}  // namespace

std::optional<int> rate_of_16550(int tty, int baud) {
    serial_struct port{};
    // Later types can divide their clock by fractions.
    if (::ioctl(tty, TIOCGSERIAL, &port) != 0 || port.type > PORT_MAX || port.baud_base <= 0) {
        return std::nullopt;
    }
    return port.baud_base / std::max(1, (port.baud_base + baud / 2) / baud);
}

bool has_empty_transmitter(int tty, bool is_usb) {
    // A USB driver's answer to this may be stale, or never have been set.
    if (int status = 0; !is_usb && ::ioctl(tty, TIOCSERGETLSR, &status) == 0) {
        return (status & TIOCSER_TEMT) != 0;
    }
    // tcdrain asks the adapter itself, but has no time limit. This is long enough for it to ask.
    constexpr Duration patience = 25ms;
    const Interrupter interrupter(patience);
    return ::tcdrain(tty) == 0 || errno != EINTR;
}

LowLatency::LowLatency(int tty) : tty_(tty), changed_(set_low_latency(tty, true)) {}

LowLatency::~LowLatency() {
    if (changed_) {
        set_low_latency(tty_, false);
    }
}

}  // namespace vfd
