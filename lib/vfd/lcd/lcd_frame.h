#pragma once

#include <array>
#include <optional>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/raster/geometry.h"

namespace vfd {

/// The size of a character that the host defines, in dots.
inline constexpr Size custom_character_size{5, 8};

/// Its rows from the top, each with the leftmost dot in bit 4.
using CustomCharacter = std::array<Byte, custom_character_size.height>;

/// All that a character display shows. Sizes and places count cells.
struct LcdFrame {
    static constexpr int full_brightness = 255;

    Size size;
    std::vector<Byte> codes;                ///< Row by row.
    std::array<CustomCharacter, 8> custom;  ///< For the lowest codes.
    std::optional<Point> underline;
    std::optional<int> brightness;  ///< From 0, which is dark. Nothing until the host sets it.

    bool operator==(const LcdFrame&) const = default;
};

}  // namespace vfd
