#pragma once

#include <span>

#include "vfd/font/bitmap_font.h"

namespace vfd {

/// The rows of a line above and below its baseline.
struct LineExtent {
    int ascent = 0;
    int descent = 0;

    int height() const { return ascent + descent; }
};

/// The line that a bitmap font states, made tall enough for its letters and digits. Where that is
/// empty, or far taller than both the glyphs and the font's bounding box, it is the glyphs' own.
LineExtent choose_line(LineExtent stated, int bounding_height, std::span<const PackedGlyph> glyphs,
                       const BitmapFont::Index& index);

}  // namespace vfd
