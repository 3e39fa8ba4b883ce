#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/font/row.h"

namespace vfd {

/// Where to look for what the font lacks. A cluster is a character with its marks.
class SpareFonts {
public:
    virtual ~SpareFonts() = default;

    /// The rows that a line has for their glyphs.
    virtual int line_room() const = 0;

    /// The first of the user's fallback fonts that has all of the cluster.
    virtual std::optional<ScaledFont> find_fallback(std::u32string_view cluster) = 0;

    /// The best installed font that has all of it and is legible on the line.
    virtual std::optional<ScaledFont> find_installed(std::u32string_view cluster) = 0;
};

bool has_all(const Font& font, std::u32string_view cluster);

/// How a cluster is drawn where it stands alone.
struct Spelling {
    std::vector<Shape> shapes;  ///< Scaled, and on the line's baseline.
    /// The font or the spare one, if it has the character itself.
    std::optional<ScaledFont> source;
    /// What no font has: a box stands for such a character, and such a mark is left out.
    std::u32string missing;
    bool lacks_accent = false;  ///< It is a look-alike that leaves one out, as e does for ệ.
};

/// Finds glyphs for each cluster: in the font, the fallback fonts, our own fonts, as a look-alike,
/// or in an installed font. Blocks and box drawing are drawn to fit the font's cell, and never
/// stand for a module's own characters, which leave gaps.
class GlyphFinder {
public:
    /// The font and `spares`, which may be null, must outlive it.
    GlyphFinder(ScaledFont font, SpareFonts* spares) : main_(font), spares_(spares) {}

    /// Valid until the next call.
    const Spelling& find(std::u32string_view cluster);

    /// `source` must have all of the cluster.
    Spelling from_spare(std::u32string_view cluster, ScaledFont source) const;

    /// A block, box drawing or braille, at column `x` of the line.
    Shape graphic_shape(char32_t character, int x) const;

    /// A glyph of `source`, scaled and moved to the line's baseline.
    Glyph on_line(const Glyph& glyph, ScaledFont source) const;

    /// True if it is a wide character that was drawn in one cell, so that columns need a second.
    bool lacks_second_cell(char32_t character, const Spelling& spelling) const;

private:
    Spelling search(std::u32string_view cluster);
    std::optional<Spelling> search_whole(std::u32string_view cluster);
    std::optional<Spelling> from_font(char32_t character) const;
    void add_marks(Spelling& spelling, std::u32string_view marks) const;
    std::optional<Spelling> spell(char32_t character, int depth) const;
    std::optional<Spelling> spell_all(std::u32string_view form, int depth) const;
    std::optional<Shape> own_shape(char32_t character) const;
    std::optional<Shape> borrowed_shape(char32_t character) const;
    Shape box_shape(int cells) const;
    int cell_width() const;
    int advance_of_first(std::u32string_view characters) const;

    ScaledFont main_;
    SpareFonts* spares_;
    std::map<std::u32string, Spelling, std::less<>> known_;
};

}  // namespace vfd
