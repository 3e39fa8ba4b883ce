#include "img/frames.h"

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/raster/packing.h"

namespace vfd::cmd {

Frames::Frames(std::vector<std::string> paths, const ConvertOptions& options, int passes,
               StopSignal& stop)
    : paths_(paths.begin(), paths.end()),
      converter_(options),
      size_(options.box),
      passes_left_(passes),
      stop_(&stop),
      is_animation_(paths.size() > 1) {
    constexpr std::size_t most_from_a_pipe = 64;
    std::size_t from_pipe = 0;
    while (stored_.size() < most_frames && from_pipe < most_from_a_pipe &&
           (stored_.empty() || source_is_at_hand()) && read_one()) {
        from_pipe = input_->is_regular() || reader_->is_within_file() ? 0 : from_pipe + 1;
    }
}

bool Frames::source_is_at_hand() {
    return reader_->has_next_at_hand() || (!paths_.empty() && !reader_->goes_on(Duration::zero()));
}

/// False at the end of the last file.
bool Frames::read_one() {
    // Long enough for a program that wrote one picture to exit.
    constexpr Duration end_patience = 200ms;
    stop_->check();
    std::optional<Picture> picture = reader_ ? reader_->next() : std::nullopt;
    if (!picture && !paths_.empty()) {
        reader_.reset();
        reader_.emplace(input_.emplace(paths_.front(), *stop_));
        paths_.pop_front();
        picture = reader_->next();
    }
    if (!picture) {
        return false;
    }
    if (stored_.size() == most_frames) {
        throw InputError(
            fmt::format("{}: more than {} frames cannot be repeated", input_->name(), most_frames),
            "have the program that makes them do the looping");
    }
    is_animation_ = is_animation_ || reader_->goes_on(end_patience);
    stored_.push_back({pack_rows(converter_.convert(*picture, is_animation_)), picture->delay});
    return true;
}

std::optional<Frame> Frames::next() {
    if (next_ == stored_.size() && !read_one()) {
        if (passes_left_ == 1) {
            return std::nullopt;
        }
        passes_left_ -= passes_left_ > 0 ? 1 : 0;
        next_ = 0;
    }
    const Stored& stored = stored_[next_++];
    Frame frame{unpack(stored.rows, {.columns = false, .bytes_per_line = (size_.width + 7) / 8})
                    .crop(Rect::at({}, size_)),
                stored.delay};
    for (; passes_left_ == 1 && next_ > 0; --next_) {
        stored_.pop_front();
    }
    return frame;
}

bool Frames::has_next_at_hand() {
    return next_ < stored_.size() || source_is_at_hand() ||
           (passes_left_ != 1 && !reader_->goes_on(Duration::zero()));
}

}  // namespace vfd::cmd
