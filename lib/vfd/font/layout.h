#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/font/row.h"
#include "vfd/font/shaper.h"

namespace vfd {

/// Where one character of the font stands: its advance by the line pitch.
struct Cell {
    char32_t character = 0;
    Rect rect;
    bool fills_cell = false;  ///< It joins its neighbours, so it must not be moved in its cell.

    bool operator==(const Cell&) const = default;
};

/// Text laid out in a box, with lit glyphs on dark.
struct Page {
    Bitmap dots;
    std::vector<Cell> cells;  ///< Row by row, from the left.
};

struct LayoutOptions {
    Size box;
    Align align = Align::Start;
    Align valign = Align::Start;
    bool wrap = false;
};

inline bool is_blank(std::u32string_view line) {
    return line.find_first_not_of(U" \t") == std::u32string_view::npos;
}

/// Fits lines of text into a box.
class Layout {
public:
    /// `shaper` must outlive it.
    Layout(Shaper& shaper, LayoutOptions options) : shaper_(&shaper), options_(options) {}

    /// How many rows of text the box holds at most: at least one.
    int capacity() const;

    /// False if the rows are too many or too tall for the box. It holds any single row.
    bool holds(std::span<const Row> rows) const;

    /// A line as one row cut with an ellipsis, or as up to `most_rows` wrapped ones.
    std::vector<Row> rows_of(std::u32string_view line, int most_rows);

    /// The first rows of `lines`, with an ellipsis if some do not fit.
    Page page_of(std::span<const std::u32string> lines);

    Page draw(std::span<const Row> rows) const;

    /// One row that may run past either side of the box, starting at column `x`. It must be in
    /// visual order.
    Page draw_at(const Row& row, int x) const;

    bool fits(const Row& row) const { return width_of(row) <= room_for(row); }

private:
    /// A row may end without the blank column after its last glyph.
    int room_for(const Row& row) const { return options_.box.width + row.gap; }
    int height_of(std::span<const Row> rows) const;
    int top_of(std::span<const Row> rows) const;
    void end_with_ellipsis(Row& row);
    void draw_row(Page& page, const Row& row, Point at) const;

    Shaper* shaper_;
    LayoutOptions options_;
};

}  // namespace vfd
