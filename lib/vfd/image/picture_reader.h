#pragma once

#include "vfd/base/peek_source.h"
#include "vfd/image/c_array/array_picture.h"
#include "vfd/image/formats/jpeg.h"
#include "vfd/image/picture.h"

namespace vfd {

/// Reads the frames of a picture file in any format that we know, one at a time. Files that are
/// put end to end are frames too, and may come from a live pipe.
class PictureReader {
public:
    /// `source` must outlive it. Everything throws InputError.
    explicit PictureReader(ByteSource& source, ArrayOptions arrays = {}, JpegOptions jpeg = {});
    PictureReader(const PictureReader&) = delete;
    PictureReader& operator=(const PictureReader&) = delete;

    std::optional<Picture> next();

    /// Whether a frame follows the one just read. A live stream that has not ended within
    /// `patience` is taken to go on.
    bool goes_on(Duration patience);

    /// True if next() would not have to wait for a live source to start a frame.
    bool has_next_at_hand();

    /// True if the next frame is in a file that has been read whole, such as a GIF.
    bool is_within_file() const { return file_.frame_count > 0; }

    /// True for PNM, which is the usual form of video, and once a second file has come.
    bool is_stream() const { return is_stream_; }

private:
    struct Format;

    void open_first_file();
    void open_next_file();
    void skip_trailer();
    void open(const Format& format);
    const Format* format_ahead();
    bool find_next_file(Duration patience);

    PeekSource input_;
    ArrayOptions arrays_;
    JpegOptions jpeg_;
    PictureFile file_;  ///< Its count is of the frames that are left.
    const Format* last_format_ = nullptr;
    bool is_stream_ = false;
    bool has_started_ = false;
    bool has_ended_ = false;
    std::size_t filler_skipped_ = 0;
};

}  // namespace vfd
