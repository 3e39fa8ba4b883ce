#pragma once

#include <string_view>

#include "vfd/base/text_buffer.h"
#include "vfd/raster/bitmap.h"
#include "vfd/raster/packing.h"

namespace vfd {

/// How many dots one character shows: 1x2, or 2x4.
enum class SketchStyle { HalfBlocks, Braille };

/// Appends `bitmap` as lines of UTF-8 text, each between `before` and `after`.
void append_sketch(TextBuffer& to, const Bitmap& bitmap, SketchStyle style, std::string_view before,
                   std::string_view after);

/// The same for the picture that `bytes` unpack to, in a fraction of the time. It is in braille if
/// it is wider than `widest_in_blocks`.
void append_sketch(TextBuffer& to, ByteSpan bytes, Packing packing, int widest_in_blocks,
                   std::string_view before, std::string_view after);

}  // namespace vfd
