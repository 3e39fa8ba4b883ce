#include "vfd/plan/k61x/cover.h"

#include <algorithm>

#include "vfd/plan/k61x/bytes.h"
#include "vfd/plan/k61x/shapes.h"

namespace vfd::k61x {
namespace {

/// For changing the write mode there and back, and the share of that which one run is charged.
constexpr int row_mode_cost = 4;
constexpr int row_mode_charge = 1;
/// How often a region is cut and its parts weighed against the whole. It bounds the time taken.
constexpr int deepest_search = 3;
constexpr int most_bytes_for_deep_search = 600;

struct Gap {
    int start = 0;
    int length = 0;
};

/// Of equally wide gaps, the one nearest the middle.
Gap widest_column_gap(const DirtyRegion& region) {
    Gap widest;
    const int middle = region.rect.x + region.rect.width / 2;
    for (int x = region.rect.x; x < region.rect.right(); ++x) {
        const int start = x;
        while (region.at(x) == 0) {
            ++x;
        }
        if (x - start > widest.length || (x - start == widest.length && start <= middle)) {
            widest = {start, x - start};
        }
    }
    return widest;
}

Strokes solve(const DirtyRegion& region, const StrokeLimits& limits, int depth);

Strokes with_bytes(const DirtyRegion& region, const StrokeLimits& limits) {
    Strokes best = cover_with_bands(region, limits);
    if (region.rect.height > band_height) {
        best.keep_cheaper(cover_with_steps(region, limits));
    }
    if (limits.has_row_bytes && limits.byte_bounds.width >= 8) {
        Strokes rows = cover_with_rows(region, limits);
        rows.cost += row_mode_charge;
        best.keep_cheaper(std::move(rows));
    }
    return best;
}

/// Solves each run's own dots again, as a pixel or an area may do for a short one.
Strokes refined(const Strokes& runs, DirtyRegion region, const StrokeLimits& limits, int depth) {
    Strokes result;
    for (const Stroke& run : runs.list) {
        Strokes best;
        best.add(run);
        best.keep_cheaper(solve(region.part(run.rect), limits, depth - 1));
        clear_rect(region.dirty, run.rect.intersection(region.rect).moved(-region.rect.x, 0));
        result.add(best);
    }
    return result;
}

Strokes solve_whole(const DirtyRegion& region, const StrokeLimits& limits, int depth) {
    const auto bytes_for = [&](const DirtyRegion& part) {
        const Strokes runs = with_bytes(part, limits);
        return depth > 0 && runs.list.size() > 1 ? refined(runs, part, limits, std::min(depth, 2))
                                                 : runs;
    };
    Strokes best = bytes_for(region);
    for (const int least_bytes : {overheads().area + 1, 1}) {
        DirtyRegion rest = region;
        Strokes shapes = take_shapes(rest, limits, least_bytes, best.cost);
        if (!shapes.list.empty() && shapes.cost < best.cost) {
            shapes.add(bytes_for(rest.part(rest.rect)));
            best.keep_cheaper(std::move(shapes));
        }
    }
    return best;
}

Strokes solve(const DirtyRegion& region, const StrokeLimits& limits, int depth) {
    Strokes best;
    if (region.rect.empty()) {
        return best;
    }
    if (const auto shape = single_shape(region, limits)) {
        best.add(*shape);
        return best;
    }
    const Gap gap = widest_column_gap(region);
    const auto in_two = [&](int next_depth) {
        const Rect all = region.rect;
        Strokes both =
            solve(region.part({all.x, all.y, gap.start - all.x, all.height}), limits, next_depth);
        both.add(solve(region.part({gap.start, all.y, all.right() - gap.start, all.height}), limits,
                       next_depth));
        return both;
    };
    if (gap.length > overheads().run && region.rect.width > 8) {
        return in_two(depth);  // No run would bridge it.
    }
    best = solve_whole(region, limits, depth);
    if (gap.length > 0 && depth > 0 && best.cost > 2 * overheads().pixel) {
        best.keep_cheaper(in_two(depth - 1));
    }
    return best;
}

}  // namespace

Strokes cover(const Columns& dirty, StrokeLimits limits) {
    const Rect all{0, 0, static_cast<int>(dirty.size()), tallest_screen};
    const DirtyRegion region = DirtyRegion{all, dirty}.part(all);
    const int depth = bytes_touched(dirty) > most_bytes_for_deep_search ? 1 : deepest_search;
    Strokes best = solve(region, limits, depth);
    const auto row_runs =
        std::count_if(best.list.begin(), best.list.end(),
                      [](const Stroke& stroke) { return stroke.kind == Stroke::Kind::RowBytes; });
    if (row_runs > 0 && row_runs < row_mode_cost) {
        best.cost += row_mode_cost - static_cast<int>(row_runs) * row_mode_charge;
        limits.has_row_bytes = false;
        best.keep_cheaper(solve(region, limits, depth));
    }
    best.keep_cheaper(cover_with_fixed_bands(region, limits));
    return best;
}

}  // namespace vfd::k61x
