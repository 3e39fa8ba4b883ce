#pragma once

#include <optional>

#include "vfd/base/bytes.h"

// Checks that stb_image leaves out, so that a cut or corrupt file is not drawn as if it were whole.

namespace vfd {

/// True if every chunk up to IEND is there and has the right CRC.
bool png_is_intact(ByteSpan file);

/// How many images a GIF has. Nothing if it is cut short.
std::optional<int> count_gif_frames(ByteSpan file);

/// TGA has no signature. True if the header's fields make sense together.
bool looks_like_tga(ByteSpan start);

}  // namespace vfd
