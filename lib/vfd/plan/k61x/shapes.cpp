#include "vfd/plan/k61x/shapes.h"

#include <algorithm>

namespace vfd::k61x {
namespace {

using Kind = Stroke::Kind;

struct Candidate {
    Stroke stroke;
    int dots = 0;
};

/// The unbroken run of bits in `column` around `row`.
Column run_around(Column column, int row) {
    const int below = std::countl_one(column << row);
    const int above = below == 0 ? 0 : std::countr_one(column >> (63 - row)) - 1;
    return rows_from(row - above, above + below);
}

bool allows(const Columns& may, Rect rect) {
    const Column rows = rows_of(rect);
    return std::all_of(may.begin() + rect.x, may.begin() + rect.right(),
                       [&](Column column) { return (column & rows) == rows; });
}

Stroke area_or_pixel(Kind kind, Rect rect) {
    if (rect.size() == Size{1, 1} && kind != Kind::InvertArea) {
        kind = kind == Kind::SetArea ? Kind::SetPixel : Kind::ClearPixel;
    }
    return {kind, rect};
}

/// The rectangle from `anchor` rightwards that takes the most dirty dots. `may(x)` gives the rows
/// that it can have in a column.
template <class May>
Candidate grow_area(const DirtyRegion& region, Point anchor, Kind kind, May may) {
    Candidate best{};
    Column rows = rows_of(region.rect);
    Column taken = 0;
    int dots = 0;
    for (int x = anchor.x; x < region.rect.right(); ++x) {
        const Column narrower = run_around(rows & may(x), anchor.y);
        if (narrower == 0) {
            break;
        }
        int from = x;
        if (narrower != rows) {
            rows = narrower;
            from = anchor.x;
            taken = 0;
            dots = 0;
        }
        for (; from <= x; ++from) {
            taken |= region.at(from) & rows;
            dots += std::popcount(region.at(from) & rows);
        }
        if (dots > best.dots) {
            const Rect rect{anchor.x, top_of(taken), x - anchor.x + 1,
                            bottom_of(taken) - top_of(taken)};
            best = {area_or_pixel(kind, rect), dots};
        }
    }
    return best;
}

/// Only at 45 degrees, where every way of drawing a line lights the same dots.
Candidate grow_line(const DirtyRegion& region, const StrokeLimits& limits, Point anchor,
                    int slope) {
    int length = 0;
    int dots = 0;
    for (Point at = anchor;
         region.rect.contains(at) && (limits.may_light[at.x] & rows_from(at.y, 1)) != 0;
         at = {at.x + 1, at.y + slope}) {
        ++length;
        dots += (region.at(at.x) & rows_from(at.y, 1)) != 0 ? 1 : 0;
    }
    const Point end{anchor.x + length - 1, anchor.y + slope * (length - 1)};
    return {{slope > 0 ? Kind::FallingLine : Kind::RisingLine, Rect::spanning(anchor, end)},
            dots > Stroke::line_cost ? dots : 0};
}

/// The rows that a stroke draws in column `x`.
Column rows_drawn(const Stroke& stroke, int x) {
    const Rect rect = stroke.rect;
    if (stroke.kind == Kind::FallingLine || stroke.kind == Kind::RisingLine) {
        return rows_from(stroke.kind == Kind::FallingLine ? rect.y + x - rect.x
                                                          : rect.bottom() - 1 - (x - rect.x),
                         1);
    }
    const bool hollow = stroke.kind == Kind::SetOutline || stroke.kind == Kind::ClearOutline;
    const bool inner = hollow && x > rect.x && x < rect.right() - 1;
    return rows_of(rect) & ~(inner ? rows_from(rect.y + 1, rect.height - 2) : 0);
}

/// The outline whose top left corner is the anchor, if its four edges can be drawn.
Candidate grow_outline(const DirtyRegion& region, const Columns& may, Point anchor, Kind kind) {
    const int height = std::countl_one(region.at(anchor.x) << anchor.y);
    const Column side = rows_from(anchor.y, height);
    const Column ends = side & ~rows_from(anchor.y + 1, height - 2);
    Candidate best{};
    if (height < 3 || (may[anchor.x] & side) != side) {
        return best;
    }
    int dots = height;
    for (int x = anchor.x + 1; x < region.rect.right() && (may[x] & ends) == ends; ++x) {
        if ((may[x] & side) == side) {
            best = {{kind, {anchor.x, anchor.y, x - anchor.x + 1, height}},
                    dots + std::popcount(region.at(x) & side)};
        }
        dots += std::popcount(region.at(x) & ends);
    }
    return best;
}

Stroke best_shape(const DirtyRegion& region, const StrokeLimits& limits, Point anchor) {
    const bool lit = (limits.may_light[anchor.x] & rows_from(anchor.y, 1)) != 0;
    const Columns& may = lit ? limits.may_light : limits.may_darken;
    Candidate best = grow_area(region, anchor, lit ? Kind::SetArea : Kind::ClearArea,
                               [&](int x) { return may[x]; });
    const auto consider = [&](const Candidate& other) {
        best = other.dots > best.dots ? other : best;
    };
    consider(grow_area(region, anchor, Kind::InvertArea,
                       [&](int x) { return limits.may_invert[x] & region.at(x); }));
    consider(grow_outline(region, may, anchor, lit ? Kind::SetOutline : Kind::ClearOutline));
    if (lit && limits.has_lines) {
        consider(grow_line(region, limits, anchor, 1));
        consider(grow_line(region, limits, anchor, -1));
    }
    return best.stroke;
}

/// About how many graphic bytes the stroke makes needless.
int bytes_spared(const DirtyRegion& region, const Stroke& stroke) {
    int bytes = 0;
    for (int x = stroke.rect.x; x < stroke.rect.right(); ++x) {
        bytes += bands_in(std::popcount(region.at(x) & rows_drawn(stroke, x)));
    }
    return bytes;
}

}  // namespace

std::optional<Stroke> single_shape(const DirtyRegion& region, const StrokeLimits& limits) {
    if (allows(limits.may_light, region.rect)) {
        return area_or_pixel(Kind::SetArea, region.rect);
    }
    if (allows(limits.may_darken, region.rect)) {
        return area_or_pixel(Kind::ClearArea, region.rect);
    }
    return std::nullopt;
}

Strokes take_shapes(DirtyRegion& region, const StrokeLimits& limits, int least_bytes, int budget) {
    Strokes shapes;
    for (int x = region.rect.x; x < region.rect.right() && shapes.cost <= budget; ++x) {
        for (Column anchors = region.at(x); anchors != 0;) {
            const Stroke stroke = best_shape(region, limits, {x, top_of(anchors)});
            anchors &= ~rows_drawn(stroke, x);
            if (bytes_spared(region, stroke) >= least_bytes) {
                shapes.add(stroke);
                for (int column = x; column < stroke.rect.right(); ++column) {
                    region.at(column) &= ~rows_drawn(stroke, column);
                }
            }
        }
    }
    return shapes;
}

void remove_drawn(Columns& dirty, const Stroke& stroke) {
    for (int x = stroke.rect.x; x < stroke.rect.right(); ++x) {
        dirty[x] &= ~rows_drawn(stroke, x);
    }
}

}  // namespace vfd::k61x
