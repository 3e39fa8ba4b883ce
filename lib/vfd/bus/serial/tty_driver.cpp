#include "vfd/bus/serial/tty_driver.h"

#include <fmt/core.h>
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <filesystem>
#include <fstream>

namespace vfd {
namespace {

dev_t device_number(int tty) {
    struct stat status {};
    return ::fstat(tty, &status) == 0 ? status.st_rdev : 0;
}

std::filesystem::path sysfs_folder(int tty) {
    const dev_t device = device_number(tty);
    return fmt::format("/sys/dev/char/{}:{}/device", major(device), minor(device));
}

std::string name_linked_by(const std::filesystem::path& link) {
    std::error_code ignored;
    return std::filesystem::read_symlink(link, ignored).filename();
}

bool is_usb(int tty) {
    return name_linked_by(sysfs_folder(tty) / "subsystem").starts_with("usb");
}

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

SerialDriver identify_driver(int tty) {
    constexpr unsigned tty_s_major = 4;
    constexpr unsigned tty_ama_major = 204;
    const unsigned kind = major(device_number(tty));
    if (kind == tty_s_major || kind == tty_ama_major) {
        return on_board_uart;
    }
    const std::string name = name_linked_by(sysfs_folder(tty) / "driver");
    if (int period = 0; std::ifstream(sysfs_folder(tty) / "latency_timer") >> period) {
        return usb_adapter_reporting_every(period * 1ms);
    }
    // A pty may lead to a USB adapter in the end, so it is allowed the same delays.
    SerialDriver driver = usb_adapter;
    driver.tells_when_empty = name == "ftdi_sio" || name == "cp210x" || !is_usb(tty);
    return driver;
}

std::optional<int> rate_of_16550(int tty, int baud) {
    serial_struct port{};
    // Later types, and USB adapters, can divide their clock by fractions.
    if (::ioctl(tty, TIOCGSERIAL, &port) != 0 || port.type > PORT_MAX || port.baud_base <= 0 ||
        is_usb(tty)) {
        return std::nullopt;
    }
    return port.baud_base / std::max(1, (port.baud_base + baud / 2) / baud);
}

bool has_empty_transmitter(int tty) {
    // A USB driver's answer to this may be stale, or never have been set.
    if (int status = 0; !is_usb(tty) && ::ioctl(tty, TIOCSERGETLSR, &status) == 0) {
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
