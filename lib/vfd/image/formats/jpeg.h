#pragma once

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

bool is_jpeg(ByteSpan start);

/// Where the JPEG image that begins at `start` ends.
std::uint64_t jpeg_end(Lookahead& file, std::uint64_t start);

/// Turned as its EXIF says. Passes over the previews and depth maps that a camera adds after it.
PictureFile read_jpeg(Lookahead& file);

}  // namespace vfd
