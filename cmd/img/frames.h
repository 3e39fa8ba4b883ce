#pragma once

#include <deque>

#include "img/frame_source.h"

namespace vfd::cmd {

/// The frames to show: those of a source, read ahead and repeated. Everything throws InputError.
class Frames {
public:
    /// Reads ahead as far as the input is at hand, so that a bad file is refused before any
    /// output. It goes through the frames `passes` times, or for ever if that is 0. `source` must
    /// outlive it.
    Frames(FrameSource& source, int passes);

    std::optional<Frame> next();

    /// True if next() would give a frame without waiting for a live source.
    bool has_next_at_hand();

private:
    struct Stored {
        Bytes rows;
        std::optional<Duration> delay;
    };

    bool repeats() const { return passes_left_ != 1; }
    void read_ahead_to_play_once();
    void read_ahead_to_repeat();
    bool read_one();

    FrameSource* source_;
    Size size_;
    int passes_left_;
    std::deque<Stored> stored_;
    std::size_t next_ = 0;
};

}  // namespace vfd::cmd
