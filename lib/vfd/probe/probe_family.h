#pragma once

#include <string_view>

#include "vfd/probe/probe.h"

namespace vfd {

/// What a probe does differently for each family.
struct ProbeFamily {
    /// Tries each setting until the module answers. Only for a model that has replies.
    ProbeResult (*question)(ProbeLine&, const Model&);
    /// Leaves `text` alone on the top line, where bytes sent at a higher rate will not spoil it.
    void (*show)(ProbeLine&, const Model&, std::string_view text);
    /// What to check besides power, wires and levels.
    std::vector<std::string_view> (*checks)(const Model&);
};

/// "38400 bps", for the screen. It is not "baud", because an inverted line at two thirds of the
/// module's rate can turn a "u" into a 1BH.
std::string rate_on_screen(int baud);

}  // namespace vfd
