#include "vfd/link/busy_line_check.h"

#include <algorithm>

#include "vfd/protocol/firmware.h"

namespace vfd {

void BusyLineCheck::follow(const Pacing& pacing) {
    const Model firmware = at_least_busy(pacing.firmware);
    // A parallel port's latch is a buffer of one, if its flag falls when the byte is taken.
    const int latch = firmware.behaviour.ready_while_working ? 1 : 0;
    least_busy_.emplace(Pacing{.firmware = firmware, .buffer = std::max(pacing.buffer, latch)});
}

void BusyLineCheck::add(Byte byte, const Arrival& arrival) {
    if (least_busy_) {
        least_busy_->add(byte, {arrival.earliest, arrival.earliest, arrival.least_gap});
    }
}

void BusyLineCheck::note_busy() {
    has_seen_busy_ = true;
    least_busy_.reset();
}

bool BusyLineCheck::is_proved_dead(Duration time) {
    if (!least_busy_ || time >= least_busy_->empty_at()) {
        return false;
    }
    least_busy_.reset();
    return true;
}

}  // namespace vfd
