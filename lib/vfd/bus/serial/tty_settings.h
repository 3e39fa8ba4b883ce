#pragma once

#include <optional>

namespace vfd {

struct PortSettings {
    int baud = 0;
    bool even_parity = false;
    bool rts_cts = false;

    bool operator==(const PortSettings&) const = default;
};

/// Makes a tty a plain 8-bit pipe with these settings, whose modem lines stay up when it is
/// closed. False, with errno set, if it refuses.
bool configure_tty(int descriptor, const PortSettings& settings);

/// Nothing if it is not a tty. A pty keeps no parity.
std::optional<PortSettings> read_tty_settings(int descriptor);

enum class Queue { Input, Output };
void flush_tty(int descriptor, Queue queue);

}  // namespace vfd
