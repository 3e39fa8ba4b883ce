#include "img/picture_frames.h"

#include <utility>

namespace vfd::cmd {

PictureFrames::PictureFrames(const std::vector<std::string>& paths, const ConvertOptions& convert,
                             ArrayOptions arrays, StopSignal& stop)
    : FrameSource(paths, stop),
      converter_(convert),
      arrays_(std::move(arrays)),
      is_animation_(paths.size() > 1) {
    jpeg_.size_in_dots = [this](Size stored, Orientation orientation) {
        return converter_.size_in_dots(stored, orientation);
    };
    // A camera on a poor link may damage a frame every second.
    jpeg_.warn = [warn = convert.warn, has_warned = false](const std::string& message) mutable {
        if (!std::exchange(has_warned, true)) {
            warn(message);
        }
    };
}

std::optional<Frame> PictureFrames::read() {
    stop().check();
    std::optional<Picture> picture = reader_ ? reader_->next() : std::nullopt;
    if (!picture && has_more_files()) {
        reader_.reset();
        reader_.emplace(open_next_file(), arrays_, jpeg_);
        picture = reader_->next();
    }
    if (!picture) {
        return std::nullopt;
    }
    // Long enough for a program that wrote one picture to exit. A PNG or JPEG is seldom followed
    // by another, and may come from a script that is slow to end.
    const Duration end_patience = reader_->is_stream() ? 200ms : 2000ms;
    is_animation_ = is_animation_ || reader_->goes_on(end_patience);
    return Frame{converter_.convert(*picture, is_animation_), picture->delay};
}

bool PictureFrames::wait(Duration patience) {
    return !reader_->goes_on(patience) || reader_->has_next_at_hand();
}

bool PictureFrames::has_next_at_hand() {
    return reader_->has_next_at_hand() || (has_more_files() && !reader_->goes_on(Duration::zero()));
}

bool PictureFrames::may_be_endless() const {
    return FrameSource::may_be_endless() && !reader_->is_within_file();
}

}  // namespace vfd::cmd
