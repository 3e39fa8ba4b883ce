#pragma once

#include <optional>

#include "vfd/raster/bitmap.h"

namespace vfd {

struct Glyph {
    Bitmap dots;
    Point offset;  ///< From the pen's column and the line's top row.
    int advance = 0;
};

struct FontMetrics {
    int baseline = 0;    ///< Rows above it.
    int height = 0;      ///< Rows that a line's glyphs use.
    int line_pitch = 0;  ///< Rows from one line to the next.
    int gap = 0;         ///< Blank columns that end every glyph's advance.
};

/// A source of glyphs.
class Font {
public:
    virtual ~Font() = default;

    virtual FontMetrics metrics() const = 0;

    /// Nothing if the font lacks the character.
    virtual std::optional<Glyph> glyph(char32_t character) const = 0;

    /// True if a wide character, such as 日, is drawn in one cell and needs a blank second one.
    virtual bool narrows_wide_characters() const { return false; }
};

}  // namespace vfd
