#include "vfd/font/design_size.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>
#include <cmath>
#include <vector>

namespace vfd {
namespace {

/// How long each edge of some glyphs from all over the font is, in ems. Nothing if one of them
/// curves or slants.
std::optional<std::vector<double>> sample_edges(FT_Face face) {
    constexpr FT_Long samples = 16;
    std::vector<double> edges;
    for (FT_Long sample = 1; sample <= samples; ++sample) {
        // Glyph 0 is the box for what the font lacks, which editors draw by themselves.
        const auto index = static_cast<FT_UInt>(1 + (face->num_glyphs - 2) * sample / samples);
        if (FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0) {
            return std::nullopt;
        }
        const FT_Outline& outline = face->glyph->outline;
        for (int point = 0, contour = 0; point < outline.n_points; ++point) {
            if (FT_CURVE_TAG(outline.tags[point]) != FT_CURVE_TAG_ON) {
                return std::nullopt;
            }
            if (point == outline.contours[contour]) {
                ++contour;
                continue;
            }
            const FT_Pos across = outline.points[point + 1].x - outline.points[point].x;
            const FT_Pos up = outline.points[point + 1].y - outline.points[point].y;
            if (across != 0 && up != 0) {
                return std::nullopt;
            }
            edges.push_back(static_cast<double>(across + up) / face->units_per_EM);
        }
    }
    return edges;
}

}  // namespace

std::optional<int> find_design_size(FT_Face face) {
    constexpr int smallest = 5;
    constexpr int largest = 32;
    constexpr double rounding = 0.05;  // Of a dot. The em need not be a whole number of them.
    const auto edges = sample_edges(face);
    for (int em = smallest; edges && !edges->empty() && em <= largest; ++em) {
        if (std::all_of(edges->begin(), edges->end(), [&](double edge) {
                return std::abs(edge * em - std::round(edge * em)) < rounding;
            })) {
            return em;
        }
    }
    return std::nullopt;
}

}  // namespace vfd
