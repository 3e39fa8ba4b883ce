#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vfd/plan/columns.h"

namespace vfd::gu7000 {

/// Up to seven column bytes, the leftmost lowest.
using Pattern = std::uint64_t;

/// A tile that may be placed.
struct TileOffer {
    Pattern pattern;
    int slot;
    int extra_cost;
};

struct Placement {
    Point at;
    int slot;
};

/// One band of the screen, as tiles of one width see it.
class TileBand {
public:
    TileBand(const Target& target, const Columns& dirty, Rect band);

    int width() const { return static_cast<int>(views_.size()) - 1; }
    bool is_dirty(int x) const { return x >= 0 && (views_[x].dirty & 1) != 0; }

    /// The tile that would be right at `x`.
    Pattern wanted(int x, int tile_width) const;

    /// The dirty columns under a tile at `x`; none if a tile cannot stand there.
    int dirty_columns(int x, int tile_width) const;

    /// How many columns from `x` the pattern gets right. Its last may be wrong if it is dirty
    /// anyway, which lets tiles serve a font that is one column narrower.
    int fixes(int x, Pattern pattern, int tile_width) const;

    /// Dynamic programming along the band, between these tiles and runs of image bytes.
    std::vector<Placement> place(std::span<const TileOffer> offers, int tile_width) const;

private:
    /// Eight columns from here on, a byte each.
    struct View {
        Pattern wanted = 0;
        Pattern dirty = 0;
        Pattern locked = 0;
    };

    int y_;
    std::vector<View> views_;
};

}  // namespace vfd::gu7000
