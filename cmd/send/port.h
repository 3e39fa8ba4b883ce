#pragma once

#include <functional>
#include <memory>

#include "common/console.h"
#include "options/connection_options.h"
#include "vfd/bus/bus.h"

namespace vfd::cmd {

/// --list-ports.
void print_ports(const Console& console);

void warn_if_console(const std::string& port, const Console& console);

/// Opens and locks the port, once. Throws PortUnavailable or another LinkError.
std::unique_ptr<Bus> open_bus(const Connection& connection, const Console& console);

/// The same, but it tries again for `patience` while the port is absent or busy. It gives null once
/// `has_other_way` says that there is no need to.
std::unique_ptr<Bus> open_when_free(const Connection& connection, Duration patience,
                                    const Console& console,
                                    const std::function<bool()>& has_other_way = {});

}  // namespace vfd::cmd
