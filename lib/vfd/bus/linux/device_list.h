#pragma once

#include "vfd/bus/linux/kernel.h"

namespace vfd {

struct ListedDevice {
    std::string path;
    std::string description;
};

/// The spidev, i2c-dev and GPIO devices. Nothing is sent on any bus, and no line is taken.
std::vector<ListedDevice> list_bus_devices(const std::shared_ptr<Kernel>& kernel);

}  // namespace vfd
