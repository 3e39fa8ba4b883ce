#pragma once

#include <array>
#include <cstdint>
#include <span>

// share/fonts, as compile_fonts writes them.

namespace vfd {

struct CompiledGlyph {
    char32_t character;
    std::uint8_t width;
    std::array<std::uint16_t, 15> rows;  ///< The leftmost dot is bit 0.
};

struct CompiledFont {
    int baseline;
    int height;
    int line_pitch;
    std::span<const CompiledGlyph> glyphs;  ///< Sorted by character.
};

std::span<const CompiledFont> compiled_fonts();

}  // namespace vfd
