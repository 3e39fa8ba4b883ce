#include "vfd/plan/gu7000/tile_band.h"

#include <climits>

namespace vfd::gu7000 {
namespace {

constexpr Pattern first_columns(int count) {
    return (Pattern{1} << (8 * count)) - 1;
}

/// The cheapest known way to get every dirty column before some x right, by its last step.
struct Route {
    int cost = INT_MAX / 2;
    int from = 0;   ///< Where the step before ended.
    int slot = -1;  ///< The tile that this step is, if it is one.
    int x = 0;

    void keep_cheaper(const Route& other) { *this = other.cost < cost ? other : *this; }
};

void offer_tile(std::span<Route> best, const TileOffer& offer, int x, int fixed, int tile_width) {
    constexpr int move_cost =
        5;  // Often less than a cursor command, by a line feed and a backspace.
    // A tile may start inside what is already right.
    for (int from = x; from < x + fixed; ++from) {
        const bool adjoins = best[from].slot >= 0 && best[from].x + tile_width == x;
        const int cost = best[from].cost + 1 + (adjoins ? 0 : move_cost) + offer.extra_cost;
        best[x + fixed].keep_cheaper({cost, from, offer.slot, x});
    }
}

}  // namespace

TileBand::TileBand(const Target& target, const Columns& dirty, Rect band)
    : y_(band.y), views_(band.width + 1) {
    const auto push = [](Pattern rest, Byte byte) { return rest << 8 | byte; };
    for (int x = band.width - 1; x >= 0; --x) {
        const View& next = views_[x + 1];
        views_[x] = {push(next.wanted, byte_at(target.wanted[x], y_)),
                     push(next.dirty, byte_at(dirty[x], y_) != 0 ? 0xFF : 0),
                     push(next.locked, byte_at(target.locked[x], y_))};
    }
}

Pattern TileBand::wanted(int x, int tile_width) const {
    return views_[x].wanted & first_columns(tile_width);
}

int TileBand::dirty_columns(int x, int tile_width) const {
    const View& view = views_[x];
    const bool fits = x + tile_width <= width() && (view.locked & first_columns(tile_width)) == 0;
    return fits ? std::popcount(view.dirty & first_columns(tile_width)) / 8 : 0;
}

int TileBand::fixes(int x, Pattern pattern, int tile_width) const {
    const Pattern wrong = wanted(x, tile_width) ^ pattern;
    if (wrong == 0) {
        return tile_width;
    }
    const int all_but_last = tile_width - 1;
    return (wrong & first_columns(all_but_last)) == 0 && is_dirty(x + all_but_last) ? all_but_last
                                                                                    : 0;
}

std::vector<Placement> TileBand::place(std::span<const TileOffer> offers, int tile_width) const {
    constexpr int image_overhead = 13;
    std::vector<Route> best(width() + 1);
    best[0].cost = 0;
    Route run;
    for (int x = 0; x < width(); ++x) {
        run.keep_cheaper({best[x].cost + image_overhead, x});
        ++run.cost;
        best[x + 1].keep_cheaper(is_dirty(x) ? run : Route{best[x].cost, x});
        for (const TileOffer& offer : dirty_columns(x, tile_width) > 0 ? offers : offers.first(0)) {
            offer_tile(best, offer, x, fixes(x, offer.pattern, tile_width), tile_width);
        }
    }
    std::vector<Placement> placements;
    for (int end = width(); end > 0; end = best[end].from) {
        if (best[end].slot >= 0) {
            placements.push_back({{best[end].x, y_}, best[end].slot});
        }
    }
    return placements;
}

}  // namespace vfd::gu7000
