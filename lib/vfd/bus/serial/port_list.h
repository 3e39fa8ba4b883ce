#pragma once

#include <string>
#include <vector>

namespace vfd {

struct PortDescription {
    std::string path;
    std::string stable_path;  ///< Under /dev/serial/by-id, if it has one.
    std::string description;
};

/// The system's serial ports, from libserialport, which opens legacy ports to probe them.
std::vector<PortDescription> list_serial_ports();

}  // namespace vfd
