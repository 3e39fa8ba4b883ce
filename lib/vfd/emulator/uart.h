#pragma once

#include "vfd/base/bytes.h"

namespace vfd {

/// How one end of an asynchronous line frames its bytes: eight bits and one stop bit.
struct UartFormat {
    int baud = 0;
    bool even_parity = false;
    bool inverted = false;  ///< As RS-232 levels are to logic levels.

    bool operator==(const UartFormat&) const = default;
};

/// What a receiver makes of bytes that are sent back to back on a line that is idle before and
/// after. It starts at a falling edge, samples the middle of each bit, and keeps a byte even if
/// its stop bit or parity is wrong.
Bytes received_by_uart(ByteSpan sent, const UartFormat& sender, const UartFormat& receiver);

}  // namespace vfd
