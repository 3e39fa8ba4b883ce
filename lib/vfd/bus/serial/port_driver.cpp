#include "vfd/bus/serial/port_driver.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <fstream>
#include <optional>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

namespace fs = std::filesystem;

dev_t device_number(const std::string& path) {
    struct stat status {};
    return ::stat(path.c_str(), &status) == 0 && S_ISCHR(status.st_mode) ? status.st_rdev : 0;
}

fs::path device_folder(const std::string& path) {
    const dev_t device = device_number(path);
    return fmt::format("/sys/dev/char/{}:{}/device", major(device), minor(device));
}

std::string name_linked_by(const fs::path& link) {
    std::error_code ignored;
    return fs::read_symlink(link, ignored).filename();
}

bool is_usb_device(const fs::path& folder) {
    return name_linked_by(folder / "subsystem").starts_with("usb");
}

std::optional<Duration> latency_timer(const fs::path& folder) {
    int period = 0;
    return std::ifstream(folder / "latency_timer") >> period ? std::optional<Duration>(period * 1ms)
                                                             : std::nullopt;
}

/// How often the host asks a USB interface for news, from its interrupt endpoint.
std::optional<Duration> interrupt_interval(const fs::path& interface) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(interface, ignored)) {
        const fs::path& endpoint = entry.path();
        std::string type;
        std::string interval;
        if (std::ifstream(endpoint / "type") >> type && type == "Interrupt" &&
            std::ifstream(endpoint / "interval") >> interval) {
            return parse_duration(interval);
        }
    }
    return std::nullopt;
}

}  // namespace

SerialDriver driver_of_device(const fs::path& folder) {
    if (const std::optional<Duration> period = latency_timer(folder)) {
        return usb_adapter_reporting_every(*period);
    }
    const std::string name = name_linked_by(folder / "driver");
    if (name == "ftdi_sio" || name == "cp210x") {
        return usb_adapter_reporting_every(16ms);
    }
    if (const auto period =
            name.starts_with("ch341") ? interrupt_interval(folder / "..") : std::nullopt) {
        return ch341_adapter(*period);
    }
    // A pty may lead to a USB adapter in the end, so it is allowed the same delays.
    SerialDriver driver = usb_adapter;
    driver.tells_when_empty = !is_usb_device(folder);
    return driver;
}

SerialDriver driver_of_port(const std::string& path) {
    constexpr unsigned tty_s_major = 4;
    constexpr unsigned tty_ama_major = 204;
    const unsigned kind = major(device_number(path));
    if (kind == tty_s_major || kind == tty_ama_major) {
        return on_board_uart;
    }
    return kind == 0 ? usb_adapter : driver_of_device(device_folder(path));
}

SerialDriver expected_driver(const std::string& path, const SerialSettings& settings) {
    if (settings.wants_low_latency() && latency_timer(device_folder(path))) {
        return usb_adapter_reporting_every(1ms);
    }
    return driver_of_port(path);
}

bool is_kernel_console(const std::string& path, const fs::path& consoles) {
    // Each line ends in a device's numbers, as in "ttyS0  -W- (EC p a)  4:64".
    const dev_t device = device_number(path);
    const std::string numbers = fmt::format("{}:{}", major(device), minor(device));
    std::ifstream list(consoles);
    for (std::string word; list >> word;) {
        if (word == numbers) {
            return true;
        }
    }
    return false;
}

bool is_usb_port(const std::string& path) {
    return is_usb_device(device_folder(path));
}

}  // namespace vfd
