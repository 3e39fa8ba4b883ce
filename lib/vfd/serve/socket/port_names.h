#pragma once

#include <string>

namespace vfd {

/// The names of the sockets by which the server of a port is found. A path alone will not do, as
/// containers that share their sockets may each have a /dev/pts/0.
struct PortNames {
    /// For the device that the port leads to now, whatever it is called. Empty while it is away.
    std::string device;
    /// For the path as it was given, on its own file system. It lasts while the device is away.
    std::string place;
    /// The bare paths of the same two, which are all that release 1.0 knows.
    std::string old_device;
    std::string old_place;

    static PortNames of(const std::string& port);

    /// Two processes have the same port if they agree on this.
    const std::string& identity() const { return device.empty() ? place : device; }
};

}  // namespace vfd
