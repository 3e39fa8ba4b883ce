#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "vfd/font/font.h"

struct hb_font_t;

namespace vfd {

/// A part of a line that has one font, script and direction. The rest of the line says how its
/// ends join.
struct TextRun {
    std::u32string_view line;
    std::size_t first = 0;
    std::size_t end = 0;
    bool is_right_to_left = false;
};

/// Joins and reorders letters, by HarfBuzz and an outline font's tables. In a font without tables,
/// Arabic takes Unicode's presentation forms, and vowel signs move to where they are written.
class RunShaper {
public:
    /// `font` must outlive it.
    explicit RunShaper(const Font& font);

    /// One glyph for each letter with its marks, ligature or syllable, in the order that they are
    /// read. What the font lacks is left out.
    std::vector<Glyph> shape(const TextRun& in_line) const;

    /// True if the font says how to join or place the letters of this one's script.
    bool has_tables_for(char32_t letter) const;

private:
    const Font* font_;
    std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> shaper_;
};

/// False if they are letters of different scripts.
bool can_share_run(char32_t a, char32_t b);

/// False for a bitmap font that has each Arabic letter only as it stands alone.
bool joins_arabic(const Font& font);

}  // namespace vfd
