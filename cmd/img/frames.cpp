#include "img/frames.h"

#include <fmt/core.h>

#include "vfd/base/clock.h"
#include "vfd/base/error.h"
#include "vfd/image/picture.h"
#include "vfd/raster/packing.h"

namespace vfd::cmd {

Frames::Frames(FrameSource& source, int passes) : source_(&source), passes_left_(passes) {
    read_one();
    if (repeats()) {
        read_ahead_to_repeat();
    } else {
        read_ahead_to_play_once();
    }
}

void Frames::read_ahead_to_play_once() {
    // Enough to take in a short animation whole, without keeping a film waiting.
    constexpr int most_from_a_pipe = 64;
    int from_pipe = 0;
    while (stored_.size() < most_frames && from_pipe < most_from_a_pipe &&
           source_->has_next_at_hand() && read_one()) {
        from_pipe = source_->may_be_endless() ? from_pipe + 1 : 0;
    }
}

/// Reads to the end, so that too many frames are refused before any is played. Only a source that
/// keeps us waiting, as a camera would, is played before its length is known.
void Frames::read_ahead_to_repeat() {
    for (Duration patience = 1s; patience > Duration::zero();) {
        if (!source_->wait(Duration::zero())) {
            const Duration start = steady_now();
            source_->wait(patience);
            patience -= steady_now() - start;
        } else if (!read_one()) {
            return;
        }
    }
}

/// False at the end of the source.
bool Frames::read_one() {
    const std::optional<Frame> frame = source_->read();
    if (!frame) {
        return false;
    }
    if (stored_.size() == most_frames) {
        throw InputError(
            fmt::format("{}: more than {} frames cannot be repeated", source_->name(), most_frames),
            "have the program that makes them do the looping");
    }
    size_ = frame->dots.size();
    stored_.push_back({pack_rows(frame->dots), frame->delay});
    return true;
}

std::optional<Frame> Frames::next() {
    if (next_ == stored_.size() && !read_one()) {
        if (!repeats()) {
            return std::nullopt;
        }
        if (passes_left_ > 0) {
            --passes_left_;
        }
        next_ = 0;
    }
    const Stored& stored = stored_[next_];
    Frame frame{unpack(stored.rows, {.bytes_per_line = (size_.width + 7) / 8, .columns = false})
                    .crop(Rect::at({}, size_)),
                stored.delay};
    if (repeats()) {
        ++next_;
    } else {
        stored_.pop_front();
    }
    return frame;
}

bool Frames::has_next_at_hand() {
    if (next_ < stored_.size()) {
        return true;
    }
    // At the end of the source, the next pass is at hand.
    return repeats() ? source_->wait(Duration::zero()) : source_->has_next_at_hand();
}

}  // namespace vfd::cmd
