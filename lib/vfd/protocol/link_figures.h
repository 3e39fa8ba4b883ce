#pragma once

#include "vfd/base/duration.h"

namespace vfd {

/// What decides how long a stream takes to reach the glass, besides the model's busy times.
struct LinkFigures {
    Duration byte{};  ///< On the bus, with any gap after it.
    /// What is lost each time that the sender has to stop for the module: how long a write may be
    /// held back, and how old a reading of the busy line may be.
    Duration latency{};
    int buffer = 0;               ///< The module's receive buffer, on this bus.
    bool is_synchronous = false;  ///< A byte needs room in the module from its first bit.
    /// The sender waits only for a typical module, as it is told to or has a busy line to ask.
    bool has_typical_pace = false;

    bool operator==(const LinkFigures&) const = default;
};

}  // namespace vfd
