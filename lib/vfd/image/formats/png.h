#pragma once

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

bool is_png(ByteSpan start);

/// The length of the file. Checks the CRCs on the way, as stb_image does not.
std::uint64_t png_length(Lookahead& file);

PictureFile read_png(Lookahead& file);

}  // namespace vfd
