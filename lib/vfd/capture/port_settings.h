#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace vfd {

/// How a host had set its serial port.
struct PortSettings {
    enum class Parity { None, Even, Other };

    std::optional<int> baud;
    int data_bits = 8;
    Parity parity = Parity::None;
    bool has_handshake = false;  ///< The port, or the program, watches a modem line.

    bool operator==(const PortSettings&) const = default;
};

/// What a capture of system calls shows about one write to a serial port.
struct PortWrite {
    std::optional<PortSettings> settings;  ///< Nothing if the port was opened and never set.
    /// Where, among the bytes that left the port, its output processing changed the program's.
    std::vector<std::size_t> altered;
};

}  // namespace vfd
