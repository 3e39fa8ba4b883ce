#include "vfd/plan/k61x/bytes.h"

#include <algorithm>
#include <limits>

#include "vfd/plan/runs.h"

namespace vfd::k61x {
namespace {

Stroke column_run(int left, int right, int top, const StrokeLimits& limits) {
    top = std::min(top, limits.byte_bounds.bottom() - dots_in_byte);
    return {Stroke::Kind::ColumnBytes, {left, top, right - left, dots_in_byte}};
}

/// Calls `visit(left, right)` for the cheapest runs over the dirty dots in `rows`.
template <class Visit>
void runs_across(const DirtyRegion& region, Column rows, const StrokeLimits& limits, Visit visit) {
    RunJoiner runs(limits.prices.longest_bridge(), visit);
    for (int x = region.rect.x; x < region.rect.right(); ++x) {
        if ((region.at(x) & rows) != 0) {
            runs.add(x);
        }
    }
    runs.finish();
}

/// Calls `visit(stroke)` for bands from the top down, of which the first has `first` rows.
template <class Visit>
void band_strokes(const DirtyRegion& region, const StrokeLimits& limits, Column dirty_rows,
                  int first, Visit visit) {
    for (int height = first; dirty_rows != 0; height = dots_in_byte) {
        const int top = top_of(dirty_rows);
        const Column rows = rows_from(top, height);
        runs_across(region, rows, limits,
                    [&](int left, int right) { visit(column_run(left, right, top, limits)); });
        dirty_rows &= ~rows;
    }
}

/// Calls `visit(stroke)` for strips from left to right, of which the first has `first` columns.
template <class Visit>
void row_strokes(const DirtyRegion& region, const StrokeLimits& limits, int first, Visit visit) {
    int width = first;
    for (int x = region.rect.x; x < region.rect.right();) {
        if (region.at(x) == 0) {
            ++x;
            continue;
        }
        const int left = std::min(x, limits.byte_bounds.right() - dots_in_byte);
        Column rows = 0;
        for (const int end = std::min(x + width, region.rect.right()); x < end; ++x) {
            rows |= region.at(x);
        }
        while (rows != 0) {
            const int top = top_of(rows);
            int bottom = top;
            while (rows != 0 && top_of(rows) - bottom <= limits.prices.longest_bridge()) {
                bottom = top_of(rows) + std::countl_one(rows << top_of(rows));
                rows &= ~rows_from(0, bottom);
            }
            visit(Stroke{Stroke::Kind::RowBytes, {left, top, dots_in_byte, bottom - top}});
        }
        width = dots_in_byte;
    }
}

/// Where the first band or strip ends decides where all the others lie. This tries
/// `strokes(first, visit)` for each size of it, in a region that is `extent` long.
template <class Generate>
Strokes with_best_first_size(int extent, const StrokeLimits& limits, Generate strokes) {
    int best = dots_in_byte;
    ByteTimes least = std::numeric_limits<ByteTimes>::max();
    for (int first = dots_in_byte; first >= 1 && extent > dots_in_byte; --first) {
        ByteTimes cost = 0;
        strokes(first, [&](const Stroke& stroke) { cost += limits.cost_of(stroke); });
        if (cost < least) {
            least = cost;
            best = first;
        }
    }
    Strokes result;
    strokes(best, [&](const Stroke& stroke) { result.add(stroke, limits); });
    return result;
}

}  // namespace

Strokes cover_with_bands(const DirtyRegion& region, const StrokeLimits& limits) {
    Column dirty_rows = 0;
    for (const Column column : region.dirty) {
        dirty_rows |= column;
    }
    return with_best_first_size(region.rect.height, limits, [&](int first, auto visit) {
        band_strokes(region, limits, dirty_rows, first, visit);
    });
}

Strokes cover_with_fixed_bands(const DirtyRegion& region, const StrokeLimits& limits) {
    Strokes strokes;
    for (int top = limits.byte_bounds.y; top < region.rect.bottom(); top += dots_in_byte) {
        runs_across(region, rows_from(top, dots_in_byte), limits, [&](int left, int right) {
            strokes.add(column_run(left, right, top, limits), limits);
        });
    }
    return strokes;
}

Strokes cover_with_rows(const DirtyRegion& region, const StrokeLimits& limits) {
    return with_best_first_size(region.rect.width, limits, [&](int first, auto visit) {
        row_strokes(region, limits, first, visit);
    });
}

Strokes cover_with_steps(DirtyRegion region, const StrokeLimits& limits) {
    Strokes strokes;
    for (int left = region.rect.x; left < region.rect.right(); ++left) {
        while (region.at(left) != 0) {
            // The run takes the top dirty dots of each column, for as long as they fit in one byte.
            Column taken = 0;
            int right = left;
            for (int x = left;
                 x < region.rect.right() && x - right <= limits.prices.longest_bridge(); ++x) {
                if (region.at(x) == 0) {
                    continue;
                }
                const Column wider =
                    taken | (region.at(x) & rows_from(top_of(region.at(x)), dots_in_byte));
                if (bottom_of(wider) - top_of(wider) > dots_in_byte) {
                    break;
                }
                taken = wider;
                right = x + 1;
            }
            const Stroke run = column_run(left, right, top_of(taken), limits);
            region.clear(run.rect);
            strokes.add(run, limits);
        }
    }
    return strokes;
}

}  // namespace vfd::k61x
