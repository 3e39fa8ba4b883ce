#pragma once

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

/// TGA has no signature. True if the header's fields make sense together.
bool looks_like_tga(ByteSpan start);

/// The length of the file, with its footer if it has one.
std::uint64_t tga_length(Lookahead& file);

PictureFile read_tga(Lookahead& file);

}  // namespace vfd
