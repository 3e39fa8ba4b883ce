#pragma once

#include <array>
#include <cstdint>

#include "vfd/base/bytes.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// The modes that a built-in character was written in. Each family uses its own part.
struct CharacterStyle {
    int font = 0;  ///< K61x: the extended font command's operand. GU-7000: the font width.
    int code_table = 0;
    int international_set = 0;
    Size magnification{1, 1};
    bool lowered = false;  ///< See Quirks::lowers_bottom_line.

    bool operator==(const CharacterStyle&) const = default;
};

/// A character from the module's own font. We know its cell, but its dots only by a stand-in.
struct OwnCharacter {
    /// A GU-7000 cell of 7 by 8, magnified 4 by 2, is the largest.
    static constexpr Size largest_cell{28, 16};

    Rect cell;
    Byte code = 0;
    CharacterStyle style;
    /// The stand-in, lit on dark, a word for each column. The top row is the highest bit.
    std::array<std::uint16_t, largest_cell.width> stand_in{};

    bool operator==(const OwnCharacter&) const = default;
};

/// The character whose stand-in is `cell`, with its top left at `at`.
OwnCharacter own_character(Byte code, const CharacterStyle& style, const Bitmap& cell, Point at);

}  // namespace vfd
