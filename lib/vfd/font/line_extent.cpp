#include "vfd/font/line_extent.h"

#include <algorithm>
#include <optional>

namespace vfd {
namespace {

/// A line this many times the height of its glyphs was left behind by an earlier, larger font.
/// On a small screen its text would fall off the bottom.
constexpr double implausible_spacing = 1.5;

LineExtent holding(std::optional<LineExtent> line, Rect box) {
    const LineExtent own{-box.y, box.bottom()};
    return {std::max(line.value_or(own).ascent, own.ascent),
            std::max(line.value_or(own).descent, own.descent)};
}

bool is_letter_or_digit(char32_t character) {
    return (character >= '0' && character <= '9') || (character >= 'A' && character <= 'Z') ||
           (character >= 'a' && character <= 'z');
}

}  // namespace

LineExtent choose_line(LineExtent stated, int bounding_height, std::span<const PackedGlyph> glyphs,
                       const BitmapFont::Index& index) {
    std::optional<LineExtent> measured;
    for (const PackedGlyph& glyph : glyphs) {
        if (!glyph.box.empty()) {
            measured = holding(measured, glyph.box);
        }
    }
    if (measured &&
        (stated.height() <= 0 ||
         stated.height() > implausible_spacing * std::max(measured->height(), bounding_height))) {
        return *measured;
    }
    // Accents and tall symbols often pass the line on purpose, so only letters stretch it.
    for (const auto& [character, position] : index) {
        if (is_letter_or_digit(character)) {
            const PackedGlyph& glyph = glyphs[position];
            if (const Rect ink = glyph.dots().lit_bounds(); !ink.empty()) {
                stated = holding(stated, ink.moved(0, glyph.box.y));
            }
        }
    }
    return stated;
}

}  // namespace vfd
