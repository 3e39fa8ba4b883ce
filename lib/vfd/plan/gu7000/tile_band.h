#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "vfd/plan/columns.h"

namespace vfd::gu7000 {

/// Up to seven column bytes, with the leftmost in the lowest byte.
using Pattern = std::uint64_t;

constexpr Byte column_of(Pattern pattern, int column) {
    return static_cast<Byte>(pattern >> (band_height * column));
}

/// Only a definition of this width may use all eight rows. A narrow cell shows its first six
/// columns.
inline constexpr int columns_in_definition = 7;

/// A character that may be placed.
struct Tile {
    Pattern pattern;
    Byte code;
    bool is_defined;
};

struct Placement {
    Point at;
    Tile tile;

    Rect cell(int tile_width) const { return Rect::at(at, {tile_width, band_height}); }
};

/// One band of the screen, arranged for trying tiles at each of its columns.
class TileBand {
public:
    /// If `may_blink`, a tile may put wrong for a moment a right dot that is in a dirty byte.
    TileBand(const Target& target, const Columns& dirty, Rect band, bool may_blink);

    int width() const { return static_cast<int>(from_.size()) - 1; }
    bool is_dirty(int x) const { return x >= 0 && column_of(from_[x].dirty, 0) != 0; }

    bool is_blank(int x) const { return x < 0 || column_of(from_[x].wanted, 0) == 0; }

    /// The first column, and the one after the last, of the unbroken run of columns with dots
    /// around `x`. It looks no further once that is `most` wide.
    std::pair<int, int> figure_at(int x, int most) const;

    /// The tile that would be right at `x`.
    Pattern wanted(int x, int tile_width) const;

    /// The dirty columns under a tile at `x`; none if a tile cannot stand there.
    int dirty_columns(int x, int tile_width) const;

    /// How many columns from `x` the pattern gets right, or 0 if it would spoil one. Its last may
    /// be wrong if it is dirty anyway, which lets tiles serve a font that is one column narrower.
    int columns_right(int x, Pattern pattern, int tile_width) const;

    /// The cheapest mix of these tiles and runs of image bytes, by dynamic programming along the
    /// band. It gives only the tiles.
    std::vector<Placement> place(std::span<const Tile> tiles, int tile_width) const;

private:
    struct EightColumns {
        Pattern wanted = 0;
        Pattern dirty = 0;  ///< A column's byte is all ones or all zeros.
        Pattern locked = 0;
        Pattern required = 0;
        Pattern may_be_wrong = 0;  ///< Until a later tile or image is drawn.
    };

    int y_;
    std::vector<EightColumns> from_;  ///< For each column, it and the seven after it.
};

}  // namespace vfd::gu7000
