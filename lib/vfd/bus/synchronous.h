#pragma once

#include <optional>
#include <string>

#include "vfd/bus/bus.h"
#include "vfd/protocol/interface.h"

// What follows from the interface alone, on a bus that the host clocks. Real buses and dry runs
// share it.

namespace vfd {

/// The most bytes in one SPI message or I2C write. On arm64, spidev fits no more one-byte
/// transfers in a message. On I2C it suits most USB adapters, and lets other devices have a turn.
inline constexpr std::size_t longest_bus_write = 32;

/// Sent to clock a reply out. Neither family acts on it between commands.
inline constexpr Byte idle_byte = 0;

/// A Raspberry Pi 5 selects the module before it has raised a clock that idles high, which adds an
/// edge to the first byte. So that byte is an `idle_byte`, and then the module is given this long.
inline constexpr Duration leading_byte_pause = 1ms;
inline bool needs_leading_byte(const Interface& interface) {
    return interface.bus == BusKind::Spi && interface.spi_mode >= 2;
}

BusTiming synchronous_timing(const Interface& interface);

/// See Bus::describe_settings.
std::string describe_synchronous(const Interface& interface);

/// See Bus::reply_pin.
std::optional<std::string> synchronous_reply_pin(const Interface& interface);

}  // namespace vfd
