#pragma once

#include <string>

#include "vfd/font/bitmap_font.h"

// Adobe's Glyph Bitmap Distribution Format.

namespace vfd {

bool is_bdf(ByteSpan file);

/// Many shipped files break the specification, and FreeType refuses them. This reader needs only
/// each glyph's code, box and rows: counts and closing keywords may be wrong or missing, and a
/// line's height is measured where the stated one cannot be right. Throws InputError.
BitmapFont read_bdf(ByteSpan file, const std::string& name);

}  // namespace vfd
