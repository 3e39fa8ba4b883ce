#pragma once

#include <optional>

#include "vfd/raster/bitmap.h"

struct FT_FaceRec_;

namespace vfd {

struct Glyph {
    Bitmap dots;
    Point offset;  ///< From the pen's column and the line's top row.
    int advance = 0;

    Glyph magnified(int times) const {
        return {
            dots.magnified(times, times), {offset.x * times, offset.y * times}, advance * times};
    }
};

struct FontMetrics {
    int baseline = 0;    ///< Rows above it.
    int height = 0;      ///< Rows that a line's glyphs use.
    int line_pitch = 0;  ///< Rows from one line to the next.
    int gap = 0;         ///< Blank columns that end every glyph's advance.

    FontMetrics magnified(int times) const {
        return {baseline * times, height * times, line_pitch * times, gap * times};
    }
};

/// How an outline is fitted to the dots: as the font says, or by FreeType's own rules.
enum class Hinting { Native, Automatic };

/// What HarfBuzz needs of an outline font, whose tables lead to glyphs that are no character.
class Outlines {
public:
    virtual ~Outlines() = default;

    virtual FT_FaceRec_* face() const = 0;
    virtual Glyph glyph_at(unsigned index, Hinting hinting) const = 0;
};

/// A source of glyphs.
class Font {
public:
    virtual ~Font() = default;

    virtual FontMetrics metrics() const = 0;

    /// Nothing if the font lacks the character.
    virtual std::optional<Glyph> glyph(char32_t character) const = 0;

    /// Null for a bitmap font.
    virtual const Outlines* outlines() const { return nullptr; }

    /// Ours draw a wide character, such as 日, in one cell, and leave out letters that look like
    /// others.
    virtual bool is_builtin() const { return false; }
};

/// A font with each dot drawn `scale` by `scale`.
struct ScaledFont {
    const Font* font = nullptr;
    int scale = 1;

    FontMetrics metrics() const { return font->metrics().magnified(scale); }

    bool operator==(const ScaledFont&) const = default;
};

}  // namespace vfd
