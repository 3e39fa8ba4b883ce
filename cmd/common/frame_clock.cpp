#include "common/frame_clock.h"

#include <utility>

#include "common/stream_output.h"

namespace vfd::cmd {

FrameClock::FrameClock(const Model& model, std::optional<int> baud, StopSignal& stop)
    : stop_(&stop) {
    const Timing& timing = model.timing;
    if (baud) {
        byte_time_ =
            std::max(byte_time(*baud), std::max(timing.byte, timing.graphic_byte) + timing.scan);
    }
}

bool FrameClock::await_turn(Duration duration, bool may_drop) {
    constexpr Duration backlog_poll = 2ms;
    // If we are late only because frames are slow to make, dropping them all would show none.
    constexpr Duration longest_idle = 50ms;
    const Duration start = std::exchange(due_, due_ + duration);
    stop_->sleep_for(start - now());
    if (may_drop && now() >= due_ && now() - line_free_ < longest_idle) {
        return false;
    }
    stop_->sleep_for((may_drop ? std::min(line_free_, due_) : line_free_) - now());
    // The line may be slower than we think. Then the sender leaves our last frame in the pipe.
    while (may_drop && now() < due_ && StreamOutput::has_backlog()) {
        stop_->sleep_for(backlog_poll);
    }
    return !may_drop || (now() >= line_free_ && !StreamOutput::has_backlog());
}

void FrameClock::count_sent(std::size_t bytes) {
    line_free_ = std::max(line_free_, now()) + bytes * byte_time_;
}

}  // namespace vfd::cmd
