#include "vfd/plan/k61x/cover.h"

#include <algorithm>
#include <utility>

#include "vfd/plan/k61x/bytes.h"
#include "vfd/plan/k61x/shapes.h"

namespace vfd::k61x {
namespace {

/// Row bytes need the write mode changed and changed back. The search charges this share of that to
/// each group of them, as several groups are likely to share it.
ByteTimes row_mode_share(const Prices& prices) {
    return prices.write_mode / 2;
}

/// How often a region is cut and its parts weighed against the whole. Each level multiplies the
/// time.
constexpr int deepest_search = 3;
/// A change of more bytes than this is noise or a new scene. It gains little from a deep search,
/// which would take longer than the 5 ms that a frame may.
constexpr int most_bytes_for_deep_search = 600;

/// Cutting a band off a taller region seldom gains, and means searching nearly all of it again.
constexpr int most_rows_to_cut = 3 * dots_in_byte;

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

Strokes cheapest_cover(const DirtyRegion& region, const StrokeLimits& limits, int depth);

Strokes cheapest_runs(const DirtyRegion& region, const StrokeLimits& limits) {
    Strokes best = cover_with_bands(region, limits);
    if (region.rect.height > dots_in_byte) {
        best.keep_cheaper(cover_with_steps(region, limits));
    }
    if (limits.has_row_bytes && limits.byte_bounds.width >= dots_in_byte) {
        Strokes rows = cover_with_rows(region, limits);
        rows.cost += row_mode_share(limits.prices);
        best.keep_cheaper(std::move(rows));
    }
    return best;
}

/// Runs of bytes, with each run's own dots then covered again, as a pixel or an area may do for a
/// short one.
Strokes cover_with_runs(DirtyRegion region, const StrokeLimits& limits, int depth) {
    Strokes runs = cheapest_runs(region, limits);
    if (depth == 0 || runs.list.size() <= 1) {
        return runs;
    }
    const int depth_for_one_run = std::min(depth - 1, 1);
    Strokes result;
    for (const Stroke& run : runs.list) {
        Strokes best;
        best.add(run, limits);
        best.keep_cheaper(cheapest_cover(region.part(run.rect), limits, depth_for_one_run));
        region.clear(run.rect);
        result.add(best);
    }
    return result;
}

/// Tries runs alone, runs after the shapes that pay for themselves, and shapes alone.
Strokes cover_without_cutting(const DirtyRegion& region, const StrokeLimits& limits, int depth) {
    Strokes best = cover_with_runs(region, limits, depth);
    for (const int least_bytes : {static_cast<int>(limits.prices.area) + 1, 1}) {
        if (region.rect.width * bands_in(region.rect.height) < least_bytes) {
            continue;
        }
        DirtyRegion rest = region;
        Strokes shapes = take_shapes(rest, limits, least_bytes, best.cost);
        if (!shapes.list.empty() && shapes.cost < best.cost) {
            shapes.add(cover_with_runs(rest.part(rest.rect), limits, depth));
            best.keep_cheaper(std::move(shapes));
        }
    }
    return best;
}

/// Covers the dots inside `first` apart from the rest.
Strokes cover_in_two(DirtyRegion region, Rect first, const StrokeLimits& limits, int depth) {
    Strokes strokes = cheapest_cover(region.part(first), limits, depth);
    region.clear(first);
    strokes.add(cheapest_cover(region.part(region.rect), limits, depth));
    return strokes;
}

Strokes cover_whole_or_cut(const DirtyRegion& region, const StrokeLimits& limits, int depth) {
    const Gap gap = widest_column_gap(region);
    const Rect before_gap =
        Rect::at(region.rect.origin(), {gap.start - region.rect.x, region.rect.height});
    const bool no_run_bridges_gap =
        gap.length > limits.prices.longest_bridge() && region.rect.width > dots_in_byte;
    if (no_run_bridges_gap) {
        return cover_in_two(region, before_gap, limits, depth);
    }
    Strokes best = cover_without_cutting(region, limits, depth);
    const ByteTimes least_for_two_parts = 2 * limits.prices.pixel;
    if (gap.length > 0 && depth > 0 && best.cost > least_for_two_parts) {
        best.keep_cheaper(cover_in_two(region, before_gap, limits, depth - 1));
    }
    // The top or the bottom band may suit other strokes than the rest, as with two lines of text.
    if (depth > 1 && region.rect.height > dots_in_byte && region.rect.height <= most_rows_to_cut) {
        for (const int rows : {dots_in_byte, region.rect.height - dots_in_byte}) {
            const Rect upper = Rect::at(region.rect.origin(), {region.rect.width, rows});
            best.keep_cheaper(cover_in_two(region, upper, limits, depth - 2));
        }
    }
    return best;
}

Strokes cheapest_cover(const DirtyRegion& region, const StrokeLimits& limits, int depth) {
    Strokes best;
    if (region.rect.empty()) {
        return best;
    }
    const std::optional<Stroke> shape = single_shape(region, limits);
    if (!shape) {
        return cover_whole_or_cut(region, limits, depth);
    }
    const Prices& prices = limits.prices;
    best.add(*shape, limits);
    const ByteTimes least_for_any_other = std::min(prices.run + 1, 2 * prices.pixel);
    if (best.cost > least_for_any_other) {
        best.keep_cheaper(cover_whole_or_cut(region, limits, depth));
    }
    return best;
}

int count_row_runs(const Strokes& strokes) {
    return static_cast<int>(
        std::count_if(strokes.list.begin(), strokes.list.end(),
                      [](const Stroke& stroke) { return stroke.kind == Stroke::Kind::RowBytes; }));
}

Rect around_both(Rect a, Rect b) {
    return Rect::spanning(
        {std::min(a.x, b.x), std::min(a.y, b.y)},
        {std::max(a.right(), b.right()) - 1, std::max(a.bottom(), b.bottom()) - 1});
}

/// The dirty dots that only strokes `a` and `b` draw.
DirtyRegion dots_left_to(const DirtyRegion& all, const std::vector<Stroke>& strokes, std::size_t a,
                         std::size_t b) {
    DirtyRegion region = all.part(around_both(strokes[a].rect, strokes[b].rect));
    for (std::size_t other = 0; other < strokes.size(); ++other) {
        const Rect shared = strokes[other].rect.intersection(region.rect);
        if (other == a || other == b || shared.empty()) {
            continue;
        }
        for (int x = shared.x; x < shared.right(); ++x) {
            region.at(x) &= ~strokes[other].rows_drawn(x);
        }
    }
    return region.part(region.rect);
}

bool are_neighbours(Rect a, Rect b, const Prices& prices) {
    const Rect around = around_both(a, b);
    return around.width <= a.width + b.width + prices.longest_bridge() &&
           around.height <= a.height + b.height;
}

/// Strokes that were chosen apart often overlap, or could be joined. This covers the dots of each
/// two neighbours afresh.
void improve_in_pairs(std::vector<Stroke>& strokes, const DirtyRegion& all,
                      const StrokeLimits& limits) {
    for (std::size_t a = 0; a < strokes.size(); ++a) {
        for (std::size_t b = a + 1; b < strokes.size(); ++b) {
            if (!are_neighbours(strokes[a].rect, strokes[b].rect, limits.prices)) {
                continue;
            }
            const Strokes fresh = cheapest_cover(dots_left_to(all, strokes, a, b), limits, 1);
            if (fresh.cost < limits.cost_of(strokes[a]) + limits.cost_of(strokes[b])) {
                strokes.erase(strokes.begin() + static_cast<std::ptrdiff_t>(b));
                strokes.erase(strokes.begin() + static_cast<std::ptrdiff_t>(a));
                strokes.insert(strokes.end(), fresh.list.begin(), fresh.list.end());
                b = a;
            }
        }
    }
}

}  // namespace

std::vector<Stroke> cover(const Columns& dirty, StrokeLimits limits) {
    const Rect screen{0, 0, static_cast<int>(dirty.size()), tallest_screen};
    const DirtyRegion region = DirtyRegion{screen, dirty}.part(screen);
    const bool searches_deep = bytes_touched(dirty) <= most_bytes_for_deep_search;
    const int depth = searches_deep ? deepest_search : 1;
    Strokes best = cheapest_cover(region, limits, depth);

    // A few row runs have not been charged for the whole change of mode, and may not be worth it.
    const int row_runs = count_row_runs(best);
    const ByteTimes uncharged =
        2 * limits.prices.write_mode - row_runs * row_mode_share(limits.prices);
    if (row_runs > 0 && uncharged > 0 && !limits.is_in_row_mode) {
        best.cost += uncharged;
        limits.has_row_bytes = false;
        best.keep_cheaper(cheapest_cover(region, limits, depth));
    }
    best.keep_cheaper(cover_with_fixed_bands(region, limits));
    if (searches_deep) {
        limits.has_row_bytes = count_row_runs(best) > 0;
        improve_in_pairs(best.list, region, limits);
    }
    return std::move(best.list);
}

}  // namespace vfd::k61x
