#pragma once

#include "vfd/base/bytes.h"

namespace vfd {

/// How the first bytes of a capture read to the models that we know.
struct CommandSigns {
    /// For some model, an ESC or US command comes before any fault. Numbers that were read in the
    /// wrong radix or order, or that are no bytes at all, hardly ever make one.
    bool has_escape = false;
    /// For some model, they open with a command, hold one of several bytes, and have no fault.
    bool are_plain = false;

    auto operator<=>(const CommandSigns&) const = default;
};

CommandSigns command_signs(ByteSpan bytes);

}  // namespace vfd
