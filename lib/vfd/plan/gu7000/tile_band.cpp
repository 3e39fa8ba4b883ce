#include "vfd/plan/gu7000/tile_band.h"

#include <climits>

#include "vfd/plan/gu7000/overheads.h"

namespace vfd::gu7000 {
namespace {

/// The share of a definition's 13 bytes that its first use must pay for. Later uses pay the rest.
constexpr int definition_share = 3;

constexpr Pattern first_columns(int count) {
    return (Pattern{1} << (band_height * count)) - 1;
}

/// The last step of the cheapest known way to get every dirty column before some column right.
struct LastStep {
    int total_cost = INT_MAX / 2;
    int from = 0;  ///< Where the step before ended.
    const Tile* tile = nullptr;
    int tile_x = 0;

    bool is_tile() const { return tile != nullptr; }

    void keep_cheaper(const LastStep& other) {
        if (other.total_cost < total_cost) {
            *this = other;
        }
    }
};

/// Tries a tile at `x` that gets `columns_right` columns right.
void try_tile(std::span<LastStep> best, const Tile& tile, int x, int columns_right,
              int tile_width) {
    // A line feed and a backspace often do instead of a cursor command, so a move averages less.
    const int move_cost = overheads().cursor - 1;
    // A tile may start inside what is already right.
    for (int from = x; from < x + columns_right; ++from) {
        const bool follows_a_tile = best[from].is_tile() && best[from].tile_x + tile_width == x;
        const int cost =
            1 + (tile.is_defined ? 0 : definition_share) + (follows_a_tile ? 0 : move_cost);
        best[x + columns_right].keep_cheaper({best[from].total_cost + cost, from, &tile, x});
    }
}

}  // namespace

TileBand::TileBand(const Target& target, const Columns& dirty, Rect band, bool may_blink)
    : y_(band.y), from_(band.width + 1) {
    const auto prepend = [](Byte column, Pattern rest) { return rest << band_height | column; };
    for (int x = band.width - 1; x >= 0; --x) {
        const EightColumns& next = from_[x + 1];
        from_[x] = {
            prepend(byte_at(target.wanted[x], y_), next.wanted),
            prepend(byte_at(whole_bands(dirty[x]), y_), next.dirty),
            prepend(byte_at(target.locked[x], y_), next.locked),
            prepend(byte_at(target.required[x], y_), next.required),
            prepend(byte_at(may_blink ? whole_bands(dirty[x]) : dirty[x], y_), next.may_be_wrong)};
    }
}

std::pair<int, int> TileBand::figure_at(int x, int most) const {
    int left = x;
    int right = x + 1;
    while (right - left < most && !is_blank(left - 1)) {
        --left;
    }
    while (right - left < most && !is_blank(right)) {
        ++right;
    }
    return {left, right};
}

Pattern TileBand::wanted(int x, int tile_width) const {
    return from_[x].wanted & first_columns(tile_width);
}

int TileBand::dirty_columns(int x, int tile_width) const {
    const Pattern under_tile = first_columns(tile_width);
    if (x + tile_width > width() || (from_[x].locked & under_tile) != 0) {
        return 0;
    }
    return std::popcount(from_[x].dirty & under_tile) / band_height;
}

int TileBand::columns_right(int x, Pattern pattern, int tile_width) const {
    const Pattern wrong = (wanted(x, tile_width) ^ pattern) & (from_[x].required | from_[x].locked);
    if (wrong == 0) {
        return tile_width;
    }
    const int all_but_last = tile_width - 1;
    if ((wrong & first_columns(all_but_last)) == 0 && (wrong & ~from_[x].may_be_wrong) == 0) {
        return all_but_last;
    }
    return 0;
}

std::vector<Placement> TileBand::place(std::span<const Tile> tiles, int tile_width) const {
    // The least that an image takes on any model, so that tiles win only where they clearly should.
    const int image_overhead = overheads().dot_image;
    std::vector<LastStep> best(width() + 1);
    best[0].total_cost = 0;
    LastStep open_image;
    for (int x = 0; x < width(); ++x) {
        open_image.keep_cheaper({best[x].total_cost + image_overhead, x});
        ++open_image.total_cost;
        const LastStep skip{best[x].total_cost, x};
        best[x + 1].keep_cheaper(is_dirty(x) ? open_image : skip);
        if (dirty_columns(x, tile_width) == 0) {
            continue;
        }
        for (const Tile& tile : tiles) {
            try_tile(best, tile, x, columns_right(x, tile.pattern, tile_width), tile_width);
        }
    }
    std::vector<Placement> placements;
    for (int end = width(); end > 0; end = best[end].from) {
        if (best[end].is_tile()) {
            placements.push_back({{best[end].tile_x, y_}, *best[end].tile});
        }
    }
    return placements;
}

}  // namespace vfd::gu7000
