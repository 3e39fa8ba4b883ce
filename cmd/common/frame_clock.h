#pragma once

#include "common/stop_signal.h"
#include "vfd/protocol/model.h"

namespace vfd::cmd {

/// Times the frames of a live filter, and drops those that the line cannot carry.
class FrameClock {
public:
    /// `stop` must outlive it. A `baud` of nothing is a line that takes no time.
    FrameClock(const Model& model, std::optional<int> baud, StopSignal& stop);

    /// Waits for the turn of a frame that lasts `duration`. False if that passed with the line
    /// still busy; only a frame whose successor is at hand can be dropped.
    bool await_turn(Duration duration, bool may_drop);

    void count_sent(std::size_t bytes);

    /// The next frame's turn starts no earlier than now, as its source kept us waiting.
    void catch_up() { due_ = std::max(due_, now()); }

private:
    StopSignal* stop_;
    Duration byte_time_{};
    Duration due_ = now();
    Duration line_free_{};
};

}  // namespace vfd::cmd
