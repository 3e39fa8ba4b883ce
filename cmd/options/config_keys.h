#pragma once

#include <array>
#include <string_view>

namespace vfd::cmd {

/// The programs share one config file, so each must know the keys of the others. In the order of
/// the alphabet.
inline constexpr auto all_config_keys = std::to_array<std::string_view>({
    "address",  "avoid",      "baud",         "bit-order",  "blank-after",   "buffer",
    "bus",      "busy-line",  "conservative", "data-lines", "fallback-font", "gap",
    "geometry", "handshake",  "invert-busy",  "irq-line",   "latency",       "macros",
    "model",    "packets",    "page-time",    "parity",     "port",          "read-line",
    "refresh",  "reset-line", "retries",      "speed",      "spi-mode",      "strobe-line",
    "timeout",  "timing",     "upside-down",  "use",        "verify",
});

}  // namespace vfd::cmd
