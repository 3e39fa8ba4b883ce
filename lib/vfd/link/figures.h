#pragma once

#include <algorithm>
#include <optional>

#include "vfd/bus/bus.h"
#include "vfd/link/options.h"
#include "vfd/protocol/link_figures.h"

// What a planner should know of a sender.

namespace vfd {

/// See BusyLine.
struct BusyLineTraits {
    Duration staleness{};
    bool is_flow_control = false;
};

inline LinkFigures figures_of(const BusTiming& timing,
                              const std::optional<BusyLineTraits>& busy_line,
                              const SendOptions& options) {
    LinkFigures figures{.byte = (timing.shortest_byte + timing.longest_byte) / 2,
                        .latency = timing.write_delay + (busy_line ? busy_line->staleness : 0ns),
                        .buffer = options.buffer,
                        .is_synchronous = timing.is_synchronous,
                        .has_typical_pace = options.pace == Pace::Typical || busy_line};
    if (busy_line && !busy_line->is_flow_control) {
        // A polled line is asked after each bufferful, so all bytes pay the latency alike.
        figures.byte += figures.latency / std::max(options.buffer, 1);
        figures.latency = {};
    }
    return figures;
}

inline LinkFigures figures_of(Bus& bus, const SendOptions& options) {
    std::optional<BusyLineTraits> traits;
    if (const BusyLine* line = bus.busy_line()) {
        traits = {line->staleness(), line->is_flow_control()};
    }
    return figures_of(bus.timing(), traits, options);
}

}  // namespace vfd
