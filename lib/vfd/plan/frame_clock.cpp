#include "vfd/plan/frame_clock.h"

#include <utility>

namespace vfd {

FrameClock::FrameClock(const Model& model, std::optional<Duration> wire_time, Playback& world)
    : world_(&world), due_(world.now()) {
    const Timing& timing = model.timing;
    if (wire_time) {
        byte_time_ = std::max(*wire_time, std::max(timing.byte, timing.graphic_byte) + timing.scan);
    }
}

bool FrameClock::await_turn(Duration duration, bool may_drop) {
    // A pipe does not say when it is empty. This is short beside any frame.
    constexpr Duration backlog_poll = 2ms;
    // If we are late only because frames are slow to make, dropping them all would show none. So
    // one is kept once the line has been idle for this long.
    constexpr Duration longest_idle = 50ms;
    world_->sleep_until(std::exchange(due_, due_ + duration));
    if (!may_drop) {
        world_->sleep_until(line_free_);
        return true;
    }
    if (world_->now() >= due_ && world_->now() - line_free_ < longest_idle) {
        return false;
    }
    world_->sleep_until(std::min(line_free_, due_));
    // The line may be slower than we think. Then the sender leaves our last frame in the pipe.
    while (world_->now() < due_ && world_->has_backlog()) {
        world_->sleep_until(world_->now() + backlog_poll);
    }
    return world_->now() >= line_free_ && !world_->has_backlog();
}

void FrameClock::count_sent(std::size_t bytes, Duration busy) {
    const Duration on_the_wire = static_cast<int>(bytes) * byte_time_;
    line_free_ = std::max(line_free_, world_->now()) + std::max(on_the_wire, busy);
}

}  // namespace vfd
