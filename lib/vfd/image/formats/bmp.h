#pragma once

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

bool is_bmp(ByteSpan start);

/// Windows and OS/2 bitmaps of 1 to 32 bits: plain, with colour masks, run-length coded, or with
/// a PNG or JPEG inside.
PictureFile read_bmp(Lookahead& file);

}  // namespace vfd
