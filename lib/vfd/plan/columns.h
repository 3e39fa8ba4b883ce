#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"
#include "vfd/raster/bitmap.h"

// The planner keeps a screen as one word a column, so that most questions are a few bit operations.

namespace vfd {

/// The top row is the highest bit, as in a graphic byte.
using Column = std::uint64_t;
using Columns = std::vector<Column>;

/// The bits of `count` rows from row `top`.
constexpr Column rows_from(int top, int count) {
    if (count <= 0) {
        return 0;
    }
    const auto at_and_below = [](int row) { return row >= tallest_screen ? 0 : ~Column{0} >> row; };
    return at_and_below(top) & ~at_and_below(top + count);
}

constexpr Column rows_of(Rect rect) {
    return rows_from(rect.y, rect.height);
}

/// Of a column that is not empty: its first row, and the one after its last.
constexpr int top_of(Column column) {
    return std::countl_zero(column);
}
constexpr int bottom_of(Column column) {
    return tallest_screen - std::countr_zero(column);
}

/// How far a byte must be shifted to be the top band of a column.
inline constexpr int top_band_shift = tallest_screen - band_height;

/// The eight rows from `top`.
constexpr Byte byte_at(Column column, int top) {
    return static_cast<Byte>(column << top >> top_band_shift);
}

/// A column with `byte` in the eight rows from `top`.
constexpr Column column_with(Byte byte, int top) {
    return Column{byte} << top_band_shift >> top;
}

/// The lowest bit of each band.
inline constexpr Column one_bit_a_band = 0x0101010101010101;

/// Every band that has a bit in `column`, filled.
constexpr Column whole_bands(Column column) {
    // Folds each byte in half three times, down to its lowest bit, and then spreads that.
    column |= (column >> 4) & 0x0F0F0F0F0F0F0F0F;
    column |= (column >> 2) & 0x0303030303030303;
    column |= column >> 1;
    return (column & one_bit_a_band) * 0xFF;
}

/// How many bands have a bit in `column`.
constexpr int bands_touched(Column column) {
    // The multiplication adds up all the bytes in the top one.
    return static_cast<int>((whole_bands(column) & one_bit_a_band) * one_bit_a_band >>
                            top_band_shift);
}

inline bool has_dot(const Columns& columns, Point at) {
    return (columns[at.x] & rows_from(at.y, 1)) != 0;
}

/// Dot by dot, for two of one width: those in both, those in `a` alone, and those in just one.
Columns both(Columns a, const Columns& b);
Columns without(Columns a, const Columns& b);
Columns differences(Columns a, const Columns& b);
Columns inverted(Columns columns);

/// `width` columns, with `picture` at `at`. It must fit.
Columns to_columns(const Bitmap& picture, Point at, int width);

void set_rect(Columns& columns, Rect rect);
void clear_rect(Columns& columns, Rect rect);
bool any_in(const Columns& columns, Rect rect);
bool any_in(const Columns& columns);

/// The smallest rectangle around the bits inside `within`.
Rect bounds_of(const Columns& columns, Rect within);
Rect bounds_of(const Columns& columns);

/// How many band bytes hold a bit: the least data that could draw them.
int bytes_touched(const Columns& columns);

/// What display memory holds, as far as we know.
struct Canvas {
    Columns dots;
    Columns known;

    explicit Canvas(int width) : dots(width), known(width) {}

    void learn(Rect rect, const Columns& content);
    void learn(Rect rect, bool lit);
    void learn(const Columns& where, const Columns& content);
    /// As if `from` were copied to `to`.
    void copy(Rect from, Point to);
};

/// What to make of the screen. A dot that is neither required nor locked may end as anything.
struct Target {
    Columns wanted;
    Columns required;
    Columns locked;         ///< Must not change.
    bool has_text = false;  ///< The module's own characters are on the screen, or will be.
    /// Lets the whole box be filled first although that may make unknown dots blink.
    bool may_blink = false;
    /// Dots that are not required because the caller will write spaces over any that are still
    /// wrong. It may be left empty.
    Columns spaces;

    /// `picture` in `box`, with the rest of the screen locked.
    static Target for_picture(const Bitmap& picture, Rect box, Size screen);

    /// The dirty dots: those that are required, and that `canvas` does not show for certain.
    Columns dirty_on(const Canvas& canvas) const;

    /// False if filling the box first would make a dot blink that should stay as it is.
    bool can_start_from(bool lit, const Canvas& canvas, Rect box) const;
};

}  // namespace vfd
