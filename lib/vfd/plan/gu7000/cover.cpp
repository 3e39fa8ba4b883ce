#include "vfd/plan/gu7000/cover.h"

#include <algorithm>
#include <array>
#include <climits>

namespace vfd::gu7000 {
namespace {

constexpr int most_bands = tallest_screen / band_height;
constexpr int deepest_cut = 4;

/// A column with dirty dots, and which of the region's bands hold them (the first is bit 0).
struct Mark {
    int x;
    unsigned bands;
};

/// Bands `first` up to `end`.
struct Span {
    int first;
    int end;

    unsigned mask() const { return (1U << end) - (1U << first); }
    int height() const { return end - first; }
};

std::vector<Mark> marks_in(const Columns& dirty, Rect region) {
    std::vector<Mark> marks;
    marks.reserve(region.width);
    for (int x = region.x; x < region.right(); ++x) {
        const Column column = (dirty[x] & rows_of(region)) << region.y;
        if (column != 0) {
            // The multiplication gathers one bit of each band into the top byte.
            const Column bits = whole_bands(column) & 0x0101010101010101;
            marks.push_back({x, static_cast<unsigned>(bits * 0x8040201008040201 >> 56)});
        }
    }
    return marks;
}

Rect rect_of(Rect region, int left, int right, Span span) {
    return region.intersection(
        {left, region.y + span.first * band_height, right - left, span.height() * band_height});
}

/// Calls `visit(left, right)` for the cheapest images of a span's full height.
template <class Visit>
void runs_in(std::span<const Mark> marks, Span span, int overhead, Visit visit) {
    int left = -1;
    int right = 0;
    for (const Mark& mark : marks) {
        if ((mark.bands & span.mask()) != 0) {
            if (left >= 0 && (mark.x - right) * span.height() > overhead) {
                visit(left, right);
                left = -1;
            }
            left = left < 0 ? mark.x : left;
            right = mark.x + 1;
        }
    }
    if (left >= 0) {
        visit(left, right);
    }
}

/// Dynamic programming down the region: the best cut into strips, each with its own runs.
Cover cut_into_strips(std::span<const Mark> marks, Rect region, int overhead) {
    const int bands = bands_in(region.height);
    std::array<int, most_bands + 1> least{};
    std::array<int, most_bands + 1> start{};
    for (int end = 1; end <= bands; ++end) {
        least[end] = INT_MAX;
        for (int first = 0; first < end; ++first) {
            int cost = least[first];
            runs_in(marks, {first, end}, overhead, [&](int left, int right) {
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
        const Span span{start[end], end};
        runs_in(marks, span, overhead, [&](int left, int right) {
            result.rects.push_back(rect_of(region, left, right, span));
        });
    }
    return result;
}

/// Dynamic programming across the region: images side by side, each with its own bands.
Cover cut_into_slices(std::span<const Mark> marks, Rect region, int overhead) {
    /// The cheapest cover so far whose last image has `span` and starts at mark `start`.
    struct Way {
        Span span;
        int cost = INT_MAX;
        int start = 0;
    };
    std::vector<Way> open;
    for (int end = 1; end <= bands_in(region.height); ++end) {
        for (int first = 0; first < end; ++first) {
            open.push_back({{first, end}});
        }
    }
    std::vector<Way> best(marks.size());
    for (int i = 0; i < std::ssize(marks); ++i) {
        const int anew = (i > 0 ? best[i - 1].cost : 0) + overhead;
        const int gap = i > 0 ? marks[i].x - marks[i - 1].x - 1 : 0;
        for (Way& way : open) {
            if ((marks[i].bands & ~way.span.mask()) != 0) {
                way.cost = INT_MAX;
                continue;
            }
            const int bridged = way.cost == INT_MAX ? INT_MAX : way.cost + gap * way.span.height();
            way.start = anew < bridged ? i : way.start;
            way.cost = std::min(anew, bridged) + way.span.height();
            best[i] = way.cost < best[i].cost ? way : best[i];
        }
    }
    Cover result{.cost = best.back().cost};
    for (int i = static_cast<int>(marks.size()) - 1; i >= 0; i = best[i].start - 1) {
        result.rects.push_back(
            rect_of(region, marks[best[i].start].x, marks[i].x + 1, best[i].span));
    }
    return result;
}

Cover cover_to_depth(const Columns& dirty, Rect within, ImageRules rules, int depth) {
    const Rect region = rules.around(dirty, within);
    if (region.empty()) {
        return {};
    }
    Cover best{{region}, rules.cost(region)};
    if (depth == 0 || best.cost <= 2 * rules.overhead + 2) {
        return best;
    }
    const std::vector<Mark> marks = marks_in(dirty, region);
    std::vector cuts{cut_into_slices(marks, region, rules.overhead),
                     cut_into_strips(marks, region, rules.overhead)};
    if (depth < deepest_cut) {
        cuts.erase(cuts.begin() + (cuts[0].cost <= cuts[1].cost ? 1 : 0));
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
        best = parts.cost < best.cost ? parts : best;
    }
    return best;
}

}  // namespace

Rect ImageRules::around(const Columns& dirty, Rect within) const {
    const Rect tight = bounds_of(dirty, within);
    const int top = tight.y / band_height * band_height;
    return any_row ? tight
                   : Rect{tight.x, top, tight.width, bands_in(tight.bottom()) * band_height - top};
}

Cover cover(const Columns& dirty, Rect within, ImageRules rules) {
    return cover_to_depth(dirty, within, rules, deepest_cut);
}

}  // namespace vfd::gu7000
