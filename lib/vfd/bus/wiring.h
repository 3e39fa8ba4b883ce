#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/protocol/interface.h"

// Which bus a module is on, and which GPIO lines go with it. Mistakes throw UsageError.

namespace vfd {

/// A row of the table of buses.
struct BusType {
    BusKind kind;
    std::string_view name;    ///< As --bus takes it.
    std::string_view title;   ///< For messages.
    std::string_view device;  ///< How the names of its ports begin.
    std::string_view example_port;
    int clocks_per_byte = 0;
};

std::span<const BusType> bus_types();
const BusType& type_of(BusKind kind);

/// Each is a line's name, CHIP:OFFSET, or an offset on the chip that is the port. Empty if the line
/// is not wired.
struct LineNames {
    std::string busy;
    std::string reset;
    std::string irq;
    std::string strobe;
    std::string read;
    std::vector<std::string> data;  ///< D0 first.
};

inline constexpr std::size_t data_line_count = 8;

/// What spidev's 16 bits of delay can hold.
inline constexpr Duration longest_gap = 65'535us;

/// How one module is connected.
struct Wiring {
    std::string port;
    Interface interface;  ///< The model's row, with any overrides.
    LineNames lines;
    Duration longest_start_up{};  ///< The model's.
    bool reset_is_open_drain = false;
};

/// The first bus that a port of this name can carry, once links are followed. Nothing if the name
/// does not tell.
std::optional<BusKind> bus_by_name(const std::string& port);

/// False if the port's name shows that it cannot carry `bus`.
bool may_carry(const std::string& port, BusKind bus);

/// True for a bare word that names no file.
bool may_be_chip_label(const std::string& port);

bool is_pty(const std::string& port);

/// The model's row for `asked` or, without that, for what `port` can carry. `port` may be empty.
const Interface& choose_interface(const Model& model, std::optional<BusKind> asked,
                                  const std::string& port);

/// Refuses wiring that lacks a line which its bus needs.
void check_lines(const Model& model, const Wiring& wiring);

/// How long the clock takes over a byte, without the gap. Not for asynchronous serial.
Duration clocking_time(const Interface& interface);

/// How long the bus takes over each byte of a long picture. Without a buffer the module's own time
/// is part of that, as the two cannot overlap. Not for asynchronous serial.
Duration sustained_byte_time(const Model& model, const Interface& interface);

/// "500 kHz".
std::string describe_speed(int hertz);

}  // namespace vfd
