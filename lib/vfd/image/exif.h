#pragma once

#include "vfd/image/picture.h"

namespace vfd {

/// What a JPEG file's EXIF block says. Upright if it has none, or a damaged one.
Orientation jpeg_orientation(ByteSpan jpeg);

}  // namespace vfd
