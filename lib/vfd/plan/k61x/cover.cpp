#include "vfd/plan/k61x/cover.h"

#include <algorithm>

#include "vfd/plan/k61x/bytes.h"
#include "vfd/plan/k61x/shapes.h"

namespace vfd::k61x {
namespace {

/// For changing the write mode there and back, and the share of that which one run is charged.
constexpr int row_mode_cost = 4;
constexpr int row_mode_charge = 1;
/// How often a patch is cut and its parts weighed against the whole. It bounds the time taken.
constexpr int deepest_search = 3;
constexpr int most_bytes_for_deep_search = 600;

struct Gap {
    int start = 0;
    int length = 0;
};

/// Of equally wide gaps, the one nearest the middle.
Gap widest_column_gap(const Patch& patch) {
    Gap widest;
    const int middle = patch.rect.x + patch.rect.width / 2;
    for (int x = patch.rect.x; x < patch.rect.right(); ++x) {
        const int start = x;
        while (patch.at(x) == 0) {
            ++x;
        }
        if (x - start > widest.length || (x - start == widest.length && start <= middle)) {
            widest = {start, x - start};
        }
    }
    return widest;
}

Strokes solve(const Patch& patch, const Ground& ground, int depth);

Strokes with_bytes(const Patch& patch, const Ground& ground) {
    Strokes best = cover_with_bands(patch, ground);
    if (patch.rect.height > band_height) {
        best.keep_cheaper(cover_with_steps(patch, ground));
    }
    if (ground.has_row_bytes && ground.byte_bounds.width >= 8) {
        Strokes rows = cover_with_rows(patch, ground);
        rows.cost += row_mode_charge;
        best.keep_cheaper(std::move(rows));
    }
    return best;
}

/// Solves each run's own dots again, as a pixel or an area may do for a short one.
Strokes refined(const Strokes& runs, Patch patch, const Ground& ground, int depth) {
    Strokes result;
    for (const Stroke& run : runs.list) {
        Strokes best;
        best.add(run);
        best.keep_cheaper(solve(patch.part(run.rect), ground, depth - 1));
        clear_rect(patch.dirty, run.rect.intersection(patch.rect).moved(-patch.rect.x, 0));
        result.add(best);
    }
    return result;
}

Strokes solve_whole(const Patch& patch, const Ground& ground, int depth) {
    const auto bytes_for = [&](const Patch& part) {
        const Strokes runs = with_bytes(part, ground);
        return depth > 0 && runs.list.size() > 1 ? refined(runs, part, ground, std::min(depth, 2))
                                                 : runs;
    };
    Strokes best = bytes_for(patch);
    for (const int least_bytes : {Stroke::area_cost + 1, 1}) {
        Patch rest = patch;
        Strokes shapes = take_shapes(rest, ground, least_bytes, best.cost);
        if (!shapes.list.empty() && shapes.cost < best.cost) {
            shapes.add(bytes_for(rest.part(rest.rect)));
            best.keep_cheaper(std::move(shapes));
        }
    }
    return best;
}

Strokes solve(const Patch& patch, const Ground& ground, int depth) {
    Strokes best;
    if (patch.rect.empty()) {
        return best;
    }
    if (const auto shape = single_shape(patch, ground)) {
        best.add(*shape);
        return best;
    }
    const Gap gap = widest_column_gap(patch);
    const auto in_two = [&](int next_depth) {
        const Rect all = patch.rect;
        Strokes both =
            solve(patch.part({all.x, all.y, gap.start - all.x, all.height}), ground, next_depth);
        both.add(solve(patch.part({gap.start, all.y, all.right() - gap.start, all.height}), ground,
                       next_depth));
        return both;
    };
    if (gap.length > Stroke::run_overhead && patch.rect.width > 8) {
        return in_two(depth);  // No run would bridge it.
    }
    best = solve_whole(patch, ground, depth);
    if (gap.length > 0 && depth > 0 && best.cost > 2 * Stroke::pixel_cost) {
        best.keep_cheaper(in_two(depth - 1));
    }
    return best;
}

}  // namespace

Strokes cover(const Columns& dirty, Ground ground) {
    const Rect all{0, 0, static_cast<int>(dirty.size()), tallest_screen};
    const Patch patch = Patch{all, dirty}.part(all);
    const int depth = bytes_touched(dirty) > most_bytes_for_deep_search ? 1 : deepest_search;
    Strokes best = solve(patch, ground, depth);
    const auto row_runs =
        std::count_if(best.list.begin(), best.list.end(),
                      [](const Stroke& stroke) { return stroke.kind == Stroke::Kind::RowBytes; });
    if (row_runs > 0 && row_runs < row_mode_cost) {
        best.cost += row_mode_cost - static_cast<int>(row_runs) * row_mode_charge;
        ground.has_row_bytes = false;
        best.keep_cheaper(solve(patch, ground, depth));
    }
    best.keep_cheaper(cover_with_fixed_bands(patch, ground));
    return best;
}

}  // namespace vfd::k61x
