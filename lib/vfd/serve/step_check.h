#pragma once

#include "vfd/bus/bus.h"

// A module that never replies can still show that it reads its bytes aright, by how long they keep
// it busy. One that has lost a clock edge takes them for other commands.

namespace vfd {

inline constexpr Duration least_pause = 20ms;

/// Two short streams that change no dot, and that each fit the module's buffer.
struct StepCheck {
    Bytes quick;  ///< Done at once, unless misread.
    Bytes pause;  ///< Holds the busy line for `least_pause`, unless misread.
};

/// The module must be idle, and may be busy afterwards. It gets the benefit of the doubt if this
/// process was held up for too long to tell.
bool is_in_step(Bus& bus, BusyLine& line, const StepCheck& check);

}  // namespace vfd
