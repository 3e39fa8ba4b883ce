#pragma once

#include "vfd/bus/bus.h"
#include "vfd/link/options.h"
#include "vfd/protocol/link_figures.h"

namespace vfd {

/// What a planner should know of a sender on `bus`.
inline LinkFigures figures_of(Bus& bus, const SendOptions& options) {
    const BusTiming timing = bus.timing();
    const BusyLine* busy_line = bus.busy_line();
    return {.byte = (timing.shortest_byte + timing.longest_byte) / 2,
            .latency = timing.write_delay + (busy_line != nullptr ? busy_line->staleness() : 0ns),
            .buffer = options.buffer,
            .is_synchronous = timing.is_synchronous,
            .has_typical_pace = options.pace == Pace::Typical || busy_line != nullptr};
}

}  // namespace vfd
