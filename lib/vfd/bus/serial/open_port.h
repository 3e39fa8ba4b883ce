#pragma once

#include <memory>

#include "vfd/bus/serial/serial_port.h"

namespace vfd {

/// Opens and locks a port, then sets it up. Throws PortUnavailable or another LinkError.
std::unique_ptr<SerialPort> open_port(const std::string& path, const SerialSettings& settings);

}  // namespace vfd
