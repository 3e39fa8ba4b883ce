#pragma once

#include <functional>

#include "vfd/base/peek_source.h"
#include "vfd/image/picture.h"

namespace vfd {

/// Reads the frames of a picture file in any format that we know, one at a time.
class PictureReader {
public:
    /// `source` must outlive it. Everything throws InputError.
    explicit PictureReader(ByteSource& source);
    PictureReader(const PictureReader&) = delete;
    PictureReader& operator=(const PictureReader&) = delete;

    std::optional<Picture> next() { return next_(); }

    /// Whether a frame follows the one just read. A live stream that has not ended within
    /// `patience` is taken to go on.
    bool goes_on(Duration patience);

    /// True if next() would not have to wait for a live source to start a frame.
    bool has_next_at_hand();

    /// True for a format whose frames may come for ever.
    bool is_stream() const { return is_stream_; }

private:
    PeekSource input_;
    std::function<std::optional<Picture>()> next_;
    int frames_left_ = 0;  ///< Of a format that says so.
    bool is_stream_ = false;
};

}  // namespace vfd
