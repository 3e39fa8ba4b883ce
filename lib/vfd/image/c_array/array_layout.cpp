#include "vfd/image/c_array/array_layout.h"

#include <algorithm>
#include <cmath>

#include "vfd/raster/packing.h"

namespace vfd {
namespace {

struct LayoutRule {
    std::string_view name;
    bool columns;
    bool line_by_line;
    bool low_bit_first;
};

const LayoutRule& rule_for(ArrayLayout layout) {
    static constexpr std::array<LayoutRule, all_array_layouts.size()> rules{
        {{"rows", false, true, false},
         {"rows-lsb", false, true, true},
         {"columns", true, true, false},
         {"columns-lsb", true, true, true},
         {"pages", true, false, true},
         {"pages-msb", true, false, false}}};
    return rules.at(static_cast<std::size_t>(layout));
}

Packing packing_for(Size size, ArrayLayout layout) {
    const LayoutRule& rule = rule_for(layout);
    return {.bytes_per_line = ((rule.columns ? size.height : size.width) + 7) / 8,
            .columns = rule.columns,
            .line_by_line = rule.line_by_line};
}

/// When the dots are described in lines that run `along`, and follow each other `across`.
double description_length_along(const Bitmap& dots, Point along, Point across) {
    constexpr int longest_side_sampled = 256;
    const std::array<Point, 4> neighbours{{{along.x, along.y},
                                           {across.x + along.x, across.y + along.y},
                                           {across.x, across.y},
                                           {across.x - along.x, across.y - along.y}}};
    // How often each pattern of neighbours has come before a dark dot, and before a lit one.
    std::array<std::array<double, 2>, 16> counts{};
    double bits = 0;
    for (int y = 0; y < std::min(dots.height(), longest_side_sampled); ++y) {
        for (int x = 0; x < std::min(dots.width(), longest_side_sampled); ++x) {
            std::size_t pattern = 0;
            for (const Point back : neighbours) {
                pattern = pattern * 2 + (dots.get(x - back.x, y - back.y) ? 1 : 0);
            }
            auto& seen = counts[pattern];
            double& same = seen[dots.get(x, y) ? 1 : 0];
            // The Krichevsky-Trofimov estimate of this dot's chance.
            bits -= std::log2((same + 0.5) / (seen[0] + seen[1] + 1));
            ++same;
        }
    }
    return bits;
}

}  // namespace

std::string_view name_of(ArrayLayout layout) {
    return rule_for(layout).name;
}

std::size_t packed_size(Size size, ArrayLayout layout) {
    const Packing packing = packing_for(size, layout);
    return static_cast<std::size_t>(packing.bytes_per_line) *
           (packing.columns ? size.width : size.height);
}

Bitmap unpack_array(ByteSpan bytes, Size size, ArrayLayout layout) {
    Bytes high_bit_first(bytes.begin(), bytes.end());
    if (rule_for(layout).low_bit_first) {
        for (Byte& byte : high_bit_first) {
            byte = with_bits_reversed(byte);
        }
    }
    return unpack(high_bit_first, packing_for(size, layout)).crop(Rect::at({}, size));
}

double description_length(const Bitmap& dots) {
    // Every direction counts alike, so that a picture and its mirror image come out the same.
    constexpr std::array<Point, 4> directions{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
    double bits = 0;
    for (const Point along : directions) {
        bits += description_length_along(dots, along, {along.y, along.x});
        bits += description_length_along(dots, along, {-along.y, -along.x});
    }
    return bits / (2 * directions.size());
}

}  // namespace vfd
