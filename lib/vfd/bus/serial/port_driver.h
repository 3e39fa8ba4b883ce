#pragma once

#include <filesystem>
#include <string>

#include "vfd/bus/serial/serial.h"

// What sysfs tells about the hardware behind a serial port. The port is not opened.

namespace vfd {

/// A port that is absent or unknown counts as a `usb_adapter`.
SerialDriver driver_of_port(const std::string& path);

/// The same, as it will be once the port is open with `settings`, which may speed its reports up.
SerialDriver expected_driver(const std::string& path, const SerialSettings& settings);

/// The same for a tty that is not an on-board UART, from its `device` folder in sysfs.
SerialDriver driver_of_device(const std::filesystem::path& folder);

bool is_usb_port(const std::string& path);

/// True if the kernel prints its messages on the port.
bool is_kernel_console(const std::string& path,
                       const std::filesystem::path& consoles = "/proc/consoles");

}  // namespace vfd
