#pragma once

#include <span>
#include <vector>

#include "vfd/font/font.h"

namespace vfd {

/// A glyph on a line.
struct Shape {
    char32_t character = 0;  ///< 0 if the glyph is not simply one character of the font.
    Glyph glyph;
    bool fills_cell = false;  ///< It must not be moved in its cell, as with a block.
    int level = 0;            ///< Unicode's embedding level. Odd ones run from right to left.
};

/// A line of glyphs, or the part of one that a wrap puts on one row.
struct Row {
    std::vector<Shape> shapes;  ///< In the order that they are read.
    bool is_right_to_left = false;
    /// The rows of dots that a taller fallback font adds to the line.
    int extra_above = 0;
    int extra_below = 0;
    int gap = 0;  ///< Blank columns that end every glyph's advance.

    /// A row of the same line, with other shapes.
    Row with(std::span<const Shape> others) const {
        return {{others.begin(), others.end()}, is_right_to_left, extra_above, extra_below, gap};
    }
};

int width_of(std::span<const Shape> shapes);

inline int width_of(const Row& row) {
    return width_of(row.shapes);
}

/// With its shapes from left to right.
Row in_visual_order(Row row);

}  // namespace vfd
