#include "vfd/plan/timeline.h"

#include <algorithm>

namespace vfd {

void Timeline::add(int count, Duration work) {
    for (int i = 0; i < count; ++i) {
        arrived_ = next_arrival();
        done_.push_back(std::max(arrived_, done_at()) + work);
    }
}

Duration Timeline::next_arrival() const {
    const Duration without_stopping = arrived_ + link_.byte;
    if (std::ssize(done_) <= link_.buffer) {
        return without_stopping;
    }
    const Duration room_at = done_.rbegin()[link_.buffer];
    if (link_.is_synchronous) {
        return std::max(arrived_, room_at) + link_.byte;
    }
    if (room_at <= without_stopping) {
        return without_stopping;
    }
    // So as to stop seldom, the sender lets the buffer empty, unless its work hides the latency or
    // the module will catch up by itself.
    const Duration buffered = done_at() - room_at;
    const bool goes_on = buffered >= 2 * link_.latency || buffered <= link_.buffer * link_.byte;
    return (goes_on ? room_at : done_at()) + link_.latency;
}

}  // namespace vfd
