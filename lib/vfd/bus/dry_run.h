#pragma once

#include <memory>

#include "vfd/bus/bus.h"
#include "vfd/bus/serial/serial.h"
#include "vfd/bus/wiring.h"
#include "vfd/emulator/peripherals.h"

namespace vfd {

/// A virtual module on a faultless bus of the kind that `wiring` describes. Its clock starts at
/// zero, and moves only while bytes are clocked out or the sender waits. `serial` and `driver`
/// count only on asynchronous serial: the sender allows for the driver's delays, but the rate is
/// exact. Throws UsageError if a busy line is needed and not named.
std::unique_ptr<Bus> open_dry_run(const Model& model, const ModuleSettings& module,
                                  const Wiring& wiring, const SerialSettings& serial,
                                  const SerialDriver& driver);

}  // namespace vfd
