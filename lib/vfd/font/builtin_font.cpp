#include "vfd/font/builtin_font.h"

#include <algorithm>
#include <array>

#include "vfd/base/strings.h"
#include "vfd/font/font_tables.h"

namespace vfd {

std::optional<Face> find_face(std::string_view name) {
    for (std::size_t index = 0; index < face_names.size(); ++index) {
        if (equal_ignoring_case(face_names[index], name)) {
            return static_cast<Face>(index);
        }
    }
    return std::nullopt;
}

FontMetrics BuiltinFont::metrics() const {
    const CompiledFont& font = compiled_fonts()[static_cast<int>(face_)];
    return {
        .baseline = font.baseline, .height = font.height, .line_pitch = font.line_pitch, .gap = 1};
}

std::optional<Glyph> BuiltinFont::glyph(char32_t character) const {
    const CompiledFont& font = compiled_fonts()[static_cast<int>(face_)];
    const auto found = std::partition_point(
        font.glyphs.begin(), font.glyphs.end(),
        [&](const CompiledGlyph& glyph) { return glyph.character < character; });
    if (found == font.glyphs.end() || found->character != character) {
        return std::nullopt;
    }
    Glyph glyph{.dots = Bitmap({found->width, font.height}), .advance = found->width + 1};
    for (int y = 0; y < font.height; ++y) {
        for (int x = 0; x < found->width; ++x) {
            glyph.dots.set(x, y, (found->rows[y] >> x & 1) != 0);
        }
    }
    return glyph;
}

namespace {

Bitmap unpacked_stand_in(const BuiltinFont& font, char32_t character) {
    auto found = font.glyph(character);
    return found ? std::move(found->dots) : hollow_box(font.glyph('0')->dots.size());
}

/// Latin-1, and the 0 that stands for a code whose character is not known.
constexpr char32_t common_characters = 0x100;
using StandIns = std::array<Bitmap, common_characters>;

/// An emulator asks for these at each character that it draws, so they are unpacked only once.
template <int face>
const StandIns& common_stand_ins() {
    static const StandIns all = [] {
        StandIns bitmaps;
        for (char32_t each = 0; each < common_characters; ++each) {
            bitmaps[each] = unpacked_stand_in(BuiltinFont(static_cast<Face>(face)), each);
        }
        return bitmaps;
    }();
    return all;
}

}  // namespace

Bitmap BuiltinFont::stand_in(char32_t character) const {
    static constexpr std::array by_face{common_stand_ins<0>, common_stand_ins<1>,
                                        common_stand_ins<2>, common_stand_ins<3>};
    static_assert(by_face.size() == face_names.size());
    if (character >= common_characters) {
        return unpacked_stand_in(*this, character);
    }
    return by_face[static_cast<int>(face_)]()[character];
}

Bitmap hollow_box(Size size) {
    Bitmap box(size, true);
    box.fill({1, 1, size.width - 2, size.height - 2}, false);
    return box;
}

Bitmap trim_columns(const Bitmap& glyph, int blank_width) {
    const Rect ink = glyph.lit_bounds();
    return glyph.crop({ink.x, 0, ink.empty() ? blank_width : ink.width, glyph.height()});
}

}  // namespace vfd
