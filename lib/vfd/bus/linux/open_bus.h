#pragma once

#include <functional>

#include "vfd/bus/linux/kernel.h"
#include "vfd/bus/wiring.h"

// These throw PortUnavailable, another LinkError, or UsageError.

namespace vfd {

using Warn = std::function<void(const std::string&)>;

/// Opens, locks and sets up any bus but asynchronous serial, with its lines.
std::unique_ptr<Bus> open_synchronous_bus(const std::shared_ptr<Kernel>& kernel,
                                          const Wiring& wiring, const Warn& warn);

/// Gives an open serial port the busy and reset lines that `wiring` names, if it names any.
std::unique_ptr<Bus> with_control_lines(std::unique_ptr<Bus> port,
                                        const std::shared_ptr<Kernel>& kernel,
                                        const Wiring& wiring);

// One for each kind of device.
std::unique_ptr<Bus> open_spi(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                              const Warn& warn);
std::unique_ptr<Bus> open_i2c(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                              const Warn& warn);
std::unique_ptr<Bus> open_parallel(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                                   const Warn& warn);

}  // namespace vfd
