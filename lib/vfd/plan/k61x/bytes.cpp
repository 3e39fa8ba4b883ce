#include "vfd/plan/k61x/bytes.h"

#include <algorithm>
#include <climits>

namespace vfd::k61x {
namespace {

/// Clean bytes are sent again over a gap this long or shorter, as a new run would cost more.
constexpr int longest_bridge = Stroke::run_overhead;

Stroke column_run(int left, int right, int top, const Ground& ground) {
    top = std::min(top, ground.byte_bounds.bottom() - band_height);
    return {Stroke::Kind::ColumnBytes, {left, top, right - left, band_height}};
}

/// Calls `visit(left, right)` for the cheapest runs over the dirty dots in `rows`.
template <class Visit>
void runs_across(const Patch& patch, Column rows, Visit visit) {
    int left = -1;
    int last = 0;
    for (int i = 0; i < patch.rect.width; ++i) {
        if ((patch.dirty[i] & rows) != 0) {
            if (left >= 0 && i - last - 1 > longest_bridge) {
                visit(patch.rect.x + left, patch.rect.x + last + 1);
                left = -1;
            }
            left = left < 0 ? i : left;
            last = i;
        }
    }
    if (left >= 0) {
        visit(patch.rect.x + left, patch.rect.x + last + 1);
    }
}

/// Calls `visit(stroke)` for bands from the top down, of which the first has `first` rows.
template <class Visit>
void band_strokes(const Patch& patch, const Ground& ground, Column all, int first, Visit visit) {
    for (int height = first; all != 0; height = band_height) {
        const int top = top_of(all);
        const Column rows = rows_from(top, height);
        runs_across(patch, rows,
                    [&](int left, int right) { visit(column_run(left, right, top, ground)); });
        all &= ~rows;
    }
}

/// Calls `visit(stroke)` for strips from left to right, of which the first has `first` columns.
template <class Visit>
void row_strokes(const Patch& patch, const Ground& ground, int first, Visit visit) {
    int width = first;
    for (int x = patch.rect.x; x < patch.rect.right();) {
        if (patch.at(x) == 0) {
            ++x;
            continue;
        }
        const int left = std::min(x, ground.byte_bounds.right() - 8);
        Column rows = 0;
        for (const int end = std::min(x + width, patch.rect.right()); x < end; ++x) {
            rows |= patch.at(x);
        }
        while (rows != 0) {
            const int top = top_of(rows);
            int bottom = top;
            while (rows != 0 && top_of(rows) - bottom <= longest_bridge) {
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

Strokes cover_with_bands(const Patch& patch, const Ground& ground) {
    Column all = 0;
    for (const Column column : patch.dirty) {
        all |= column;
    }
    return cheapest_phase(patch.rect.height, [&](int first, auto visit) {
        band_strokes(patch, ground, all, first, visit);
    });
}

Strokes cover_with_fixed_bands(const Patch& patch, const Ground& ground) {
    Strokes strokes;
    for (int top = ground.byte_bounds.y; top < patch.rect.bottom(); top += band_height) {
        runs_across(patch, rows_from(top, band_height), [&](int left, int right) {
            strokes.add(column_run(left, right, top, ground));
        });
    }
    return strokes;
}

Strokes cover_with_rows(const Patch& patch, const Ground& ground) {
    return cheapest_phase(patch.rect.width,
                          [&](int first, auto visit) { row_strokes(patch, ground, first, visit); });
}

Strokes cover_with_steps(Patch patch, const Ground& ground) {
    Strokes strokes;
    for (int left = patch.rect.x; left < patch.rect.right(); ++left) {
        while (patch.at(left) != 0) {
            Column taken = 0;
            int right = left;
            for (int x = left; x < patch.rect.right() && x - right <= longest_bridge; ++x) {
                if (patch.at(x) == 0) {
                    continue;
                }
                const Column wider =
                    taken | (patch.at(x) & rows_from(top_of(patch.at(x)), band_height));
                if (bottom_of(wider) - top_of(wider) > band_height) {
                    break;
                }
                taken = wider;
                right = x + 1;
            }
            const Stroke run = column_run(left, right, top_of(taken), ground);
            clear_rect(patch.dirty, run.rect.moved(-patch.rect.x, 0));
            strokes.add(run);
        }
    }
    return strokes;
}

}  // namespace vfd::k61x
