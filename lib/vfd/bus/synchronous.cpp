#include "vfd/bus/synchronous.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/bus/wiring.h"

namespace vfd {

BusTiming synchronous_timing(const Interface& interface) {
    // No call sets or reads an I2C clock, so pacing allows for that of Fast-mode Plus.
    constexpr int fastest_i2c_clock = 1'000'000;
    Interface fastest = interface;
    if (interface.bus == BusKind::I2c) {
        fastest.speed = std::max(interface.speed, fastest_i2c_clock);
    }
    return {.shortest_byte = clocking_time(fastest),
            .longest_byte = clocking_time(fastest),
            .busy_rise = interface.busy_rise,
            .is_synchronous = true};
}

std::string describe_synchronous(const Interface& interface) {
    const std::string_view title = type_of(interface.bus).title;
    if (interface.bus == BusKind::Parallel) {
        return std::string(title);
    }
    if (interface.bus == BusKind::I2c) {
        return fmt::format("{} (address 0x{:02X})", title, interface.address);
    }
    return fmt::format("{} ({}, mode {}, {} first)", title, describe_speed(interface.speed),
                       interface.spi_mode,
                       interface.bit_order == BitOrder::MsbFirst ? "MSB" : "LSB");
}

std::optional<std::string> synchronous_reply_pin(const Interface& interface) {
    if (!interface.has_replies) {
        return std::nullopt;
    }
    return interface.bus == BusKind::I2c ? "SDA" : "SPI output";
}

}  // namespace vfd
