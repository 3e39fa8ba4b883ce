#include "vfd/font/row.h"

#include <algorithm>

namespace vfd {

int width_of(std::span<const Shape> shapes) {
    int width = 0;
    for (const Shape& shape : shapes) {
        width += shape.glyph.advance;
    }
    return width;
}

/// Rule L2 of Unicode's bidirectional algorithm. FriBidi's own reorders characters, not glyphs.
Row in_visual_order(Row row) {
    std::vector<Shape>& shapes = row.shapes;
    int highest = 0;
    for (const Shape& shape : shapes) {
        highest = std::max(highest, shape.level);
    }
    for (int level = highest; level > 0; --level) {
        const auto is_within = [level](const Shape& shape) { return shape.level >= level; };
        for (auto end = shapes.begin(); end != shapes.end();) {
            const auto first = std::find_if(end, shapes.end(), is_within);
            end = std::find_if_not(first, shapes.end(), is_within);
            std::reverse(first, end);
        }
    }
    return row;
}

}  // namespace vfd
