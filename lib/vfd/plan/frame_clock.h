#pragma once

#include <algorithm>
#include <optional>

#include "vfd/protocol/model.h"

namespace vfd {

/// What a live filter can see of the world.
class Playback {
public:
    virtual ~Playback() = default;

    virtual Duration now() const = 0;
    /// Returns at once for a time that has passed.
    virtual void sleep_until(Duration time) = 0;
    /// True while the reader has not taken all that was written.
    virtual bool has_backlog() const = 0;
};

/// Times the frames of a live filter, and drops those that the line cannot carry.
class FrameClock {
public:
    /// `world` must outlive it. `wire_time` is a byte's, or nothing for a line that takes no time.
    FrameClock(const Model& model, std::optional<Duration> wire_time, Playback& world);

    /// Waits for the turn of a frame that lasts `duration`. False if that passed with the line
    /// still busy; only a frame whose successor is at hand may be dropped.
    bool await_turn(Duration duration, bool may_drop);

    Duration time_to_next_turn() const { return due_ - world_->now(); }

    /// `busy` is how long the bytes keep the module busy, if that is known to be longer than usual.
    void count_sent(std::size_t bytes, Duration busy = {});

    /// The next frame's turn starts no earlier than when all that was sent has been drawn.
    void start_when_line_is_free() { due_ = std::max(due_, line_free_); }

    /// The next frame's turn starts no earlier than now, as its source kept us waiting.
    void catch_up() { due_ = std::max(due_, world_->now()); }

private:
    Playback* world_;
    Duration byte_time_{};
    Duration due_;
    Duration line_free_ = Duration::min() / 2;
};

}  // namespace vfd
