#include "vfd/plan/k61x/shapes.h"

#include <algorithm>

namespace vfd::k61x {
namespace {

using Kind = Stroke::Kind;

/// Most columns here have few dots or none, for which this is quicker than std::popcount on a
/// processor without an instruction for that.
int count_dots(Column column) {
    int count = 0;
    for (; column != 0; column &= column - 1) {
        ++count;
    }
    return count;
}

/// The unbroken run of bits in `column` around `row`.
Column run_around(Column column, int row) {
    const int below = std::countl_one(column << row);
    if (below == 0) {
        return 0;
    }
    const int above = std::countr_one(column >> (tallest_screen - 1 - row)) - 1;
    return rows_from(row - above, above + below);
}

bool has_all_of(const Columns& dots, Rect rect) {
    const Column rows = rows_of(rect);
    return std::all_of(dots.begin() + rect.x, dots.begin() + rect.right(),
                       [&](Column column) { return (column & rows) == rows; });
}

Stroke area_or_pixel(Kind kind, Rect rect) {
    if (rect.size() == Size{1, 1} && kind != Kind::InvertArea) {
        kind = kind == Kind::SetArea ? Kind::SetPixel : Kind::ClearPixel;
    }
    return {kind, rect};
}

/// Finds the shape that draws the most dirty dots, among those that start at one dirty dot, the
/// anchor, and grow to the right.
class ShapeSearch {
public:
    ShapeSearch(const DirtyRegion& region, const StrokeLimits& limits, Point anchor)
        : region_(&region), limits_(&limits), anchor_(anchor) {}

    std::optional<Stroke> best() {
        const bool lit = has_dot(limits_->may_light, anchor_);
        const Columns& allowed = lit ? limits_->may_light : limits_->may_darken;
        grow_area(lit ? Kind::SetArea : Kind::ClearArea, [&](int x) { return allowed[x]; });
        grow_area(Kind::InvertArea, [&](int x) { return limits_->may_invert[x] & region_->at(x); });
        grow_outline(lit ? Kind::SetOutline : Kind::ClearOutline, allowed);
        if (lit && limits_->has_lines) {
            grow_line(Kind::FallingLine);
            grow_line(Kind::RisingLine);
        }
        return best_;
    }

private:
    void consider(const Stroke& shape, int dots) {
        if (dots > most_dots_ && limits_->allows_command_for(shape)) {
            best_ = shape;
            most_dots_ = dots;
        }
    }

    /// `allowed_rows(x)` gives the rows that the area can have in a column.
    template <class AllowedRows>
    void grow_area(Kind kind, AllowedRows allowed_rows) {
        Column rows = rows_of(region_->rect);
        Column dirty_rows = 0;
        int dots = 0;
        int uncounted = anchor_.x;
        for (int x = anchor_.x; x < region_->rect.right(); ++x) {
            if (const Column allowed = rows & allowed_rows(x); allowed != rows) {
                const Column narrower = run_around(allowed, anchor_.y);
                if (narrower == 0) {
                    return;
                }
                if ((dirty_rows & ~narrower) != 0) {
                    uncounted = anchor_.x;
                    dirty_rows = 0;
                    dots = 0;
                }
                rows = narrower;
            }
            for (; uncounted <= x; ++uncounted) {
                dirty_rows |= region_->at(uncounted) & rows;
                dots += count_dots(region_->at(uncounted) & rows);
            }
            if (dots > most_dots_) {
                const int top = top_of(dirty_rows);
                const Rect rect{anchor_.x, top, x - anchor_.x + 1, bottom_of(dirty_rows) - top};
                consider(area_or_pixel(kind, rect), dots);
            }
        }
    }

    /// The anchor is its top left corner, and the dirty dots below that are its left side.
    void grow_outline(Kind kind, const Columns& allowed) {
        constexpr int least_hollow_height = 3;
        const int height = std::countl_one(region_->at(anchor_.x) << anchor_.y);
        const Column side = rows_from(anchor_.y, height);
        const Column top_and_bottom = side & ~rows_from(anchor_.y + 1, height - 2);
        if (height < least_hollow_height || (allowed[anchor_.x] & side) != side) {
            return;
        }
        int dots = height;
        for (int x = anchor_.x + 1; x < region_->rect.right(); ++x) {
            if ((allowed[x] & top_and_bottom) != top_and_bottom) {
                return;
            }
            if ((allowed[x] & side) == side) {
                consider({kind, {anchor_.x, anchor_.y, x - anchor_.x + 1, height}},
                         dots + count_dots(region_->at(x) & side));
            }
            dots += count_dots(region_->at(x) & top_and_bottom);
        }
    }

    /// Only at 45 degrees, where every way of drawing a line lights the same dots.
    void grow_line(Kind kind) {
        const int slope = kind == Kind::FallingLine ? 1 : -1;
        int dots = 0;
        Point end = anchor_;
        for (Point at = anchor_; region_->rect.contains(at) && has_dot(limits_->may_light, at);
             at = {at.x + 1, at.y + slope}) {
            end = at;
            dots += count_dots(region_->at(at.x) & rows_from(at.y, 1));
        }
        if (dots > limits_->prices.line) {
            consider({kind, Rect::spanning(anchor_, end)}, dots);
        }
    }

    const DirtyRegion* region_;
    const StrokeLimits* limits_;
    Point anchor_;
    std::optional<Stroke> best_;
    int most_dots_ = 0;
};

/// Whether the stroke makes about that many graphic bytes needless.
bool spares_at_least(int least_bytes, const DirtyRegion& region, const Stroke& stroke) {
    if (stroke.rect.width * bands_in(stroke.rect.height) < least_bytes) {
        return false;
    }
    int bytes = 0;
    for (int x = stroke.rect.x; x < stroke.rect.right() && bytes < least_bytes; ++x) {
        bytes += bands_in(count_dots(region.at(x) & stroke.rows_drawn(x)));
    }
    return bytes >= least_bytes;
}

/// Where an area stops the sender, a few pixels are quicker.
Strokes shape_or_its_pixels(const DirtyRegion& region, const Stroke& shape,
                            const StrokeLimits& limits) {
    Strokes whole;
    whole.add(shape, limits);
    if (whole.cost <= 2 * limits.prices.pixel) {
        return whole;
    }
    Strokes pixels;
    for (int x = shape.rect.x; x < shape.rect.right(); ++x) {
        for (Column dots = region.at(x) & shape.rows_drawn(x); dots != 0; dots &= dots - 1) {
            const Point at{x, bottom_of(dots) - 1};
            const Stroke pixel{has_dot(limits.may_light, at) ? Kind::SetPixel : Kind::ClearPixel,
                               Rect::at(at, {1, 1})};
            pixels.add(pixel, limits);
            if (pixels.cost >= whole.cost || !limits.allows_command_for(pixel)) {
                return whole;
            }
        }
    }
    return pixels;
}

}  // namespace

std::optional<Stroke> single_shape(const DirtyRegion& region, const StrokeLimits& limits) {
    const bool lit = has_all_of(limits.may_light, region.rect);
    if (!lit && !has_all_of(limits.may_darken, region.rect)) {
        return std::nullopt;
    }
    const Stroke shape = area_or_pixel(lit ? Kind::SetArea : Kind::ClearArea, region.rect);
    return limits.allows_command_for(shape) ? std::optional(shape) : std::nullopt;
}

Strokes take_shapes(DirtyRegion& region, const StrokeLimits& limits, int least_bytes,
                    ByteTimes budget) {
    Strokes shapes;
    for (int x = region.rect.x; x < region.rect.right() && shapes.cost <= budget; ++x) {
        for (Column anchors = region.at(x); anchors != 0;) {
            const Point anchor{x, top_of(anchors)};
            const std::optional<Stroke> shape = ShapeSearch(region, limits, anchor).best();
            anchors &= ~(shape ? shape->rows_drawn(x) : rows_from(anchor.y, 1));
            if (shape && spares_at_least(least_bytes, region, *shape)) {
                shapes.add(shape_or_its_pixels(region, *shape, limits));
                for (int column = x; column < shape->rect.right(); ++column) {
                    region.at(column) &= ~shape->rows_drawn(column);
                }
            }
        }
    }
    return shapes;
}

}  // namespace vfd::k61x
