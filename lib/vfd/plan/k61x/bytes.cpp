#include "vfd/plan/k61x/bytes.h"

#include <algorithm>
#include <climits>

namespace vfd::k61x {
namespace {

/// Clean bytes are sent again over a gap this long or shorter, as a new run would cost more.
int longest_bridge() {
    return overheads().run;
}

Stroke column_run(int left, int right, int top, const StrokeLimits& limits) {
    top = std::min(top, limits.byte_bounds.bottom() - band_height);
    return {Stroke::Kind::ColumnBytes, {left, top, right - left, band_height}};
}

/// Calls `visit(left, right)` for the cheapest runs over the dirty dots in `rows`.
template <class Visit>
void runs_across(const DirtyRegion& region, Column rows, Visit visit) {
    int left = -1;
    int last = 0;
    for (int i = 0; i < region.rect.width; ++i) {
        if ((region.dirty[i] & rows) != 0) {
            if (left >= 0 && i - last - 1 > longest_bridge()) {
                visit(region.rect.x + left, region.rect.x + last + 1);
                left = -1;
            }
            left = left < 0 ? i : left;
            last = i;
        }
    }
    if (left >= 0) {
        visit(region.rect.x + left, region.rect.x + last + 1);
    }
}

/// Calls `visit(stroke)` for bands from the top down, of which the first has `first` rows.
template <class Visit>
void band_strokes(const DirtyRegion& region, const StrokeLimits& limits, Column all, int first,
                  Visit visit) {
    for (int height = first; all != 0; height = band_height) {
        const int top = top_of(all);
        const Column rows = rows_from(top, height);
        runs_across(region, rows,
                    [&](int left, int right) { visit(column_run(left, right, top, limits)); });
        all &= ~rows;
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
        const int left = std::min(x, limits.byte_bounds.right() - 8);
        Column rows = 0;
        for (const int end = std::min(x + width, region.rect.right()); x < end; ++x) {
            rows |= region.at(x);
        }
        while (rows != 0) {
            const int top = top_of(rows);
            int bottom = top;
            while (rows != 0 && top_of(rows) - bottom <= longest_bridge()) {
                bottom = top_of(rows) + std::countl_one(rows << top_of(rows));
                rows &= ~rows_from(0, bottom);
            }
            visit(Stroke{Stroke::Kind::RowBytes, {left, top, 8, bottom - top}});
        }
        width = 8;
    }
}

/// Tries `strokes(first, visit)` for each size of the first band or strip.
template <class Generate>
Strokes cheapest_phase(int extent, Generate strokes) {
    int best = 8;
    int least = INT_MAX;
    for (int first = 8; first >= 1 && extent > 8; --first) {
        int cost = 0;
        strokes(first, [&](const Stroke& stroke) { cost += stroke.cost(); });
        if (cost < least) {
            least = cost;
            best = first;
        }
    }
    Strokes result;
    strokes(best, [&](const Stroke& stroke) { result.add(stroke); });
    return result;
}

}  // namespace

Strokes cover_with_bands(const DirtyRegion& region, const StrokeLimits& limits) {
    Column all = 0;
    for (const Column column : region.dirty) {
        all |= column;
    }
    return cheapest_phase(region.rect.height, [&](int first, auto visit) {
        band_strokes(region, limits, all, first, visit);
    });
}

Strokes cover_with_fixed_bands(const DirtyRegion& region, const StrokeLimits& limits) {
    Strokes strokes;
    for (int top = limits.byte_bounds.y; top < region.rect.bottom(); top += band_height) {
        runs_across(region, rows_from(top, band_height), [&](int left, int right) {
            strokes.add(column_run(left, right, top, limits));
        });
    }
    return strokes;
}

Strokes cover_with_rows(const DirtyRegion& region, const StrokeLimits& limits) {
    return cheapest_phase(region.rect.width, [&](int first, auto visit) {
        row_strokes(region, limits, first, visit);
    });
}

Strokes cover_with_steps(DirtyRegion region, const StrokeLimits& limits) {
    Strokes strokes;
    for (int left = region.rect.x; left < region.rect.right(); ++left) {
        while (region.at(left) != 0) {
            Column taken = 0;
            int right = left;
            for (int x = left; x < region.rect.right() && x - right <= longest_bridge(); ++x) {
                if (region.at(x) == 0) {
                    continue;
                }
                const Column wider =
                    taken | (region.at(x) & rows_from(top_of(region.at(x)), band_height));
                if (bottom_of(wider) - top_of(wider) > band_height) {
                    break;
                }
                taken = wider;
                right = x + 1;
            }
            const Stroke run = column_run(left, right, top_of(taken), limits);
            clear_rect(region.dirty, run.rect.moved(-region.rect.x, 0));
            strokes.add(run);
        }
    }
    return strokes;
}

}  // namespace vfd::k61x
