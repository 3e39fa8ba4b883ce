#pragma once

#include "vfd/raster/bitmap.h"

// Characters that programs build pictures from. They are drawn by rule to fit the cell of any
// font, as terminals draw them: a font's own often stop short of the next cell.

namespace vfd {

/// Bars, quadrants, sextants and shades.
bool is_block(char32_t character);
bool is_shade(char32_t character);

/// A shade's pattern counts from the start of the line, not of `cell`, so that it has no seams.
Bitmap draw_block(char32_t character, Rect cell);

inline bool is_box_lines(char32_t character) {
    return character >= 0x2500 && character <= 0x257F;
}

/// Light lines are `stroke` dots thick.
Bitmap draw_box_lines(char32_t character, Size cell, int stroke);

inline bool is_braille(char32_t character) {
    return character >= 0x2800 && character <= 0x28FF;
}

/// The dots are spaced so that a plot is even from cell to cell.
Bitmap draw_braille(char32_t character, Size cell);

}  // namespace vfd
