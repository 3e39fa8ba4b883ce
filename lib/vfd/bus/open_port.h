#pragma once

#include <memory>

#include "vfd/bus/tty_port.h"

namespace vfd {

/// The port is absent or busy, which waiting may mend.
struct PortUnavailable : LinkError {
    using LinkError::LinkError;
};

/// Opens and locks a port, then sets it up. Throws PortUnavailable or another LinkError.
std::unique_ptr<SystemPort> open_port(const std::string& path, const PortSettings& settings);

}  // namespace vfd
