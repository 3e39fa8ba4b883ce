#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "vfd/font/builtin_font.h"
#include "vfd/font/row.h"

namespace vfd {

/// Turns text into glyphs. Every visible character gets some: its own, one from the project's
/// fonts, a look-alike's, or a box. Blocks and box drawing are drawn to fit the font's cell, and
/// never stand for a module's own characters, which leave gaps.
class Shaper {
public:
    /// `font` must outlive it.
    Shaper(const Font& font, int scale);

    /// With the scale applied.
    const FontMetrics& metrics() const { return metrics_; }

    /// One line, which may hold tabs but no other control. Stops once it is `most_width` wide.
    Row shape(std::u32string_view line, int most_width);

    /// The first few characters that became boxes.
    const std::set<char32_t>& boxed() const { return boxed_; }

private:
    using Shapes = std::vector<Shape>;

    Shapes tab_shapes(int x);
    const Shapes& shapes_of(char32_t character);
    std::optional<Shapes> spell(char32_t character, int depth) const;
    std::optional<Shapes> spell_all(std::u32string_view form, int depth) const;
    std::optional<Shape> own_shape(char32_t character) const;
    std::optional<Shape> borrowed_shape(char32_t character) const;
    Shape graphic_shape(char32_t character, int x) const;
    int cell_width() const;
    int advance_of_first(std::u32string_view characters) const;
    bool needs_second_cell(char32_t character, const Shapes& shapes) const;
    Shape box_shape(int cells) const;
    void add_mark(Shape& base, char32_t mark) const;
    Glyph scaled(Glyph glyph) const;

    const Font* font_;
    int scale_;
    FontMetrics metrics_;
    std::map<char32_t, Shapes> known_;
    std::set<char32_t> boxed_;
};

}  // namespace vfd
