#pragma once

#include <functional>

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

struct JpegOptions {
    /// How many dots its stored width and height will become. If this is given, a large picture is
    /// decoded with fewer pixels, which takes far less time and memory.
    std::function<Size(Size stored, Orientation orientation)> size_in_dots;
    Warn warn = ignore_warning;
};

bool is_jpeg(ByteSpan start);

/// Where the JPEG image that begins at `start` ends.
std::uint64_t jpeg_end(Lookahead& file, std::uint64_t start);

/// Turned as its EXIF says. Passes over the previews and depth maps that a camera adds after it.
PictureFile read_jpeg(Lookahead& file, const JpegOptions& options = {});

}  // namespace vfd
