#pragma once

#include <optional>

#include "vfd/base/bytes.h"

// Checks that stb_image leaves out, so that a cut or corrupt file is not drawn as if it were whole.

namespace vfd {

/// True if every chunk up to IEND is there and has the right CRC.
bool png_is_intact(ByteSpan file);

/// How many images a GIF has. Nothing if it is cut short.
std::optional<int> count_gif_frames(ByteSpan file);

/// True for PNG or JPEG files put end to end, of which stb_image would read only the first.
bool holds_joined_files(ByteSpan file);

/// True for run-length coding, or a PNG or JPEG inside.
bool is_compressed_bmp(ByteSpan file);

/// TGA has no signature. True if the header's fields make sense together.
bool looks_like_tga(ByteSpan start);

}  // namespace vfd
