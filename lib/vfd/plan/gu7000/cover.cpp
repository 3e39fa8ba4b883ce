#include "vfd/plan/gu7000/cover.h"

#include <algorithm>
#include <array>
#include <climits>
#include <utility>

#include "vfd/plan/runs.h"

// The best cover by rectangles is too slow to find. This cuts a region into strips, one above the
// other, or into slices, side by side, in the best way for each, and then cuts the parts likewise.

namespace vfd::gu7000 {
namespace {

constexpr int most_bands = tallest_screen / band_height;
/// How often a part is cut again: twice each way, after which parts are too small to gain.
constexpr int deepest_cut = 4;

/// A column with dirty dots, and which of the region's bands hold them (the first is bit 0).
struct DirtyColumn {
    int x;
    unsigned bands;
};

/// The region's bands from `first` up to, and not including, `end`.
struct BandRange {
    int first;
    int end;

    unsigned mask() const { return (1U << end) - (1U << first); }
    int height() const { return end - first; }
};

/// One bit for each band of `column` that has a dot, with the top band's as bit 0.
unsigned band_mask(Column column) {
    // Multiplying by this moves each band's lowest bit to its own place in the top byte.
    constexpr Column gather = 0x8040201008040201;
    return static_cast<unsigned>((whole_bands(column) & one_bit_a_band) * gather >> top_band_shift);
}

std::vector<DirtyColumn> dirty_columns_in(const Columns& dirty, Rect region) {
    std::vector<DirtyColumn> columns;
    columns.reserve(region.width);
    for (int x = region.x; x < region.right(); ++x) {
        if (const Column column = (dirty[x] & rows_of(region)) << region.y; column != 0) {
            columns.push_back({x, band_mask(column)});
        }
    }
    return columns;
}

Rect rect_of(Rect region, int left, int right, BandRange bands) {
    return region.intersection(
        {left, region.y + bands.first * band_height, right - left, bands.height() * band_height});
}

/// Calls `visit(left, right)` for the cheapest images that are as tall as `bands`.
template <class Visit>
void runs_in(std::span<const DirtyColumn> columns, BandRange bands, int overhead, Visit visit) {
    RunJoiner runs(overhead / bands.height(), visit);
    for (const DirtyColumn& column : columns) {
        if ((column.bands & bands.mask()) != 0) {
            runs.add(column.x);
        }
    }
    runs.finish();
}

/// Dynamic programming down the region: the best cut into strips, each with its own runs.
Cover cut_into_strips(std::span<const DirtyColumn> columns, Rect region, int overhead) {
    const int bands = bands_in(region.height);
    // For each count of bands from the top: their least cost, and where their last strip starts.
    std::array<int, most_bands + 1> least{};
    std::array<int, most_bands + 1> start{};
    for (int end = 1; end <= bands; ++end) {
        least[end] = INT_MAX;
        for (int first = 0; first < end; ++first) {
            int cost = least[first];
            runs_in(columns, {first, end}, overhead, [&](int left, int right) {
                cost += overhead + (right - left) * (end - first);
            });
            if (cost < least[end]) {
                least[end] = cost;
                start[end] = first;
            }
        }
    }
    Cover result{.cost = least[bands]};
    for (int end = bands; end > 0; end = start[end]) {
        const BandRange strip{start[end], end};
        runs_in(columns, strip, overhead, [&](int left, int right) {
            result.rects.push_back(rect_of(region, left, right, strip));
        });
    }
    return result;
}

/// The cheapest cover of the dirty columns so far whose last image has `bands`.
struct PartialCover {
    static constexpr int impossible = INT_MAX / 2;

    BandRange bands;
    int cost = impossible;
    int start = 0;  ///< The index of the last image's first column.

    /// Takes in column `index`, by stretching the last image over `gap` clean columns, or by
    /// starting a new one if `cost_of_new` is less.
    void extend(int index, int gap, int cost_of_new) {
        cost += gap * bands.height();
        if (cost_of_new < cost) {
            cost = cost_of_new;
            start = index;
        }
        cost += bands.height();
    }
};

/// Dynamic programming across the region: images side by side, each with its own bands.
Cover cut_into_slices(std::span<const DirtyColumn> columns, Rect region, int overhead) {
    std::vector<PartialCover> partials;
    for (int end = 1; end <= bands_in(region.height); ++end) {
        for (int first = 0; first < end; ++first) {
            partials.push_back({{first, end}});
        }
    }
    std::vector<PartialCover> best(columns.size());
    for (int i = 0; i < std::ssize(columns); ++i) {
        const int cost_before = i > 0 ? best[i - 1].cost : 0;
        const int gap = i > 0 ? columns[i].x - columns[i - 1].x - 1 : 0;
        for (PartialCover& partial : partials) {
            if ((columns[i].bands & ~partial.bands.mask()) != 0) {
                partial.cost = PartialCover::impossible;
                continue;
            }
            partial.extend(i, gap, cost_before + overhead);
            if (partial.cost < best[i].cost) {
                best[i] = partial;
            }
        }
    }
    Cover result{.cost = best.back().cost};
    for (int i = static_cast<int>(columns.size()) - 1; i >= 0; i = best[i].start - 1) {
        result.rects.push_back(
            rect_of(region, columns[best[i].start].x, columns[i].x + 1, best[i].bands));
    }
    return result;
}

Cover cover_to_depth(const Columns& dirty, Rect within, ImageRules rules, int depth) {
    const Rect region = rules.around(dirty, within);
    if (region.empty()) {
        return {};
    }
    Cover best{{region}, rules.cost(region)};
    const int least_for_two_images = 2 * (rules.overhead + 1);
    if (depth == 0 || best.cost <= least_for_two_images) {
        return best;
    }
    const std::vector<DirtyColumn> columns = dirty_columns_in(dirty, region);
    std::vector cuts{cut_into_slices(columns, region, rules.overhead),
                     cut_into_strips(columns, region, rules.overhead)};
    // Only the first cut is followed up both ways. Later ones take the way that is ahead.
    if (depth < deepest_cut) {
        const bool slices_are_ahead = cuts.front().cost <= cuts.back().cost;
        cuts.erase(slices_are_ahead ? cuts.begin() + 1 : cuts.begin());
    }
    for (const Cover& cut : cuts) {
        if (cut.rects.size() == 1) {
            continue;
        }
        Cover parts;
        for (const Rect& rect : cut.rects) {
            const Cover part = cover_to_depth(dirty, rect, rules, depth - 1);
            parts.rects.insert(parts.rects.end(), part.rects.begin(), part.rects.end());
            parts.cost += part.cost;
        }
        if (parts.cost < best.cost) {
            best = std::move(parts);
        }
    }
    return best;
}

}  // namespace

Rect ImageRules::around(const Columns& dirty, Rect within) const {
    const Rect tight = bounds_of(dirty, within);
    if (any_row) {
        return tight;
    }
    const int top = tight.y / band_height * band_height;
    return {tight.x, top, tight.width, bands_in(tight.bottom()) * band_height - top};
}

Cover cover(const Columns& dirty, Rect within, ImageRules rules) {
    return cover_to_depth(dirty, within, rules, deepest_cut);
}

}  // namespace vfd::gu7000
