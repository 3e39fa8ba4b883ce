#include "vfd/bus/linux/device_list.h"

#include <fmt/core.h>

#include <filesystem>

#include "vfd/base/strings.h"
#include "vfd/bus/linux/gpio_chips.h"
#include "vfd/bus/wiring.h"

namespace vfd {
namespace {

std::string describe_i2c_adapter(Kernel& kernel, const std::string& path) {
    const std::string name = std::filesystem::path(path).filename();
    const auto adapter = kernel.read_attribute(fmt::format("/sys/class/i2c-dev/{}/name", name));
    return adapter ? fmt::format("I2C: {}", trim(*adapter)) : "I2C";
}

/// Only the chip itself tells its label.
std::string describe_gpio_chip(const std::shared_ptr<Kernel>& kernel, const std::string& path) {
    try {
        const GpioChip chip(kernel, path);
        return fmt::format("GPIO: {}, {} lines", chip.label(), chip.line_count());
    } catch (const LinkError&) {
        return "GPIO";
    }
}

}  // namespace

std::vector<ListedDevice> list_bus_devices(const std::shared_ptr<Kernel>& kernel) {
    std::vector<ListedDevice> devices;
    for (const std::string& path : kernel->devices(type_of(BusKind::Spi).device)) {
        devices.push_back({path, "SPI or clocked serial"});
    }
    for (const std::string& path : kernel->devices(type_of(BusKind::I2c).device)) {
        devices.push_back({path, describe_i2c_adapter(*kernel, path)});
    }
    for (const std::string& path : kernel->devices(type_of(BusKind::Parallel).device)) {
        devices.push_back({path, describe_gpio_chip(kernel, path)});
    }
    return devices;
}

}  // namespace vfd
