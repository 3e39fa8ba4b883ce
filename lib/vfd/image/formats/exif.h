#pragma once

#include "vfd/image/picture.h"

namespace vfd {

/// What the segments at the start of a JPEG file say. A damaged one says nothing.
struct JpegMetadata {
    bool has_exif = false;
    Orientation orientation;
    /// How many previews or other views follow the picture, by its Multi-Picture index.
    std::uint32_t attached_images = 0;
};

JpegMetadata jpeg_metadata(ByteSpan jpeg);

}  // namespace vfd
