#include "vfd/font/layout.h"

#include <algorithm>
#include <climits>

namespace vfd {
namespace {

bool is_space(const Shape& shape) {
    return shape.character == ' ' || (shape.character == 0 && shape.glyph.dots.bounds().empty());
}

void drop_trailing_spaces(Row& row) {
    while (!row.shapes.empty() && is_space(row.shapes.back())) {
        row.shapes.pop_back();
    }
}

/// How many shapes fit in `room`.
std::size_t count_fitting(std::span<const Shape> shapes, int room) {
    std::size_t count = 0;
    while (count < shapes.size() && shapes[count].glyph.advance <= room) {
        room -= shapes[count].glyph.advance;
        ++count;
    }
    return count;
}

/// How many shapes go on the first row: up to a space or hyphen if there is one, never none.
std::size_t wrap_point(std::span<const Shape> shapes, int room) {
    const std::size_t fitting = count_fitting(shapes, room);
    if (fitting == shapes.size()) {
        return fitting;
    }
    const auto indent = std::find_if_not(shapes.begin(), shapes.end(), is_space) - shapes.begin();
    for (auto end = static_cast<std::ptrdiff_t>(fitting); end > indent; --end) {
        const bool after_hyphen =
            end >= 2 && shapes[end - 1].character == '-' && !is_space(shapes[end - 2]);
        if (is_space(shapes[end]) || after_hyphen) {
            return end;
        }
    }
    return std::max<std::size_t>(fitting, 1);
}

bool is_taller(const Row& row) {
    return row.extra_above + row.extra_below > 0;
}

/// The module's own characters and spaces need an even grid of cells.
void drop_uneven_cells(Page& page, std::span<const Row> rows) {
    if (std::any_of(rows.begin(), rows.end(), is_taller)) {
        page.cells.clear();
    }
}

}  // namespace

int Layout::capacity() const {
    const FontMetrics& metrics = shaper_->metrics();
    return std::max(0, options_.box.height - metrics.height) / metrics.line_pitch + 1;
}

bool Layout::holds(std::span<const Row> rows) const {
    if (rows.size() <= 1) {
        return true;
    }
    // The last row may go without the space below it, unless a taller font uses that.
    const FontMetrics& metrics = shaper_->metrics();
    const int spacing = is_taller(rows.back()) ? 0 : metrics.line_pitch - metrics.height;
    return height_of(rows) - spacing <= options_.box.height;
}

std::vector<Row> Layout::rows_of(std::u32string_view line, int most_rows) {
    const std::size_t last = line.find_last_not_of(U" \t");
    // Twice the room, since spaces at the breaks take none.
    const long long enough =
        2LL * (options_.box.width + shaper_->metrics().gap) * (options_.wrap ? most_rows : 1);
    Row whole = shaper_->shape(line.substr(0, last + 1),
                               static_cast<int>(std::min<long long>(enough, INT_MAX / 2)));
    if (!options_.wrap) {
        if (!fits(whole)) {
            end_with_ellipsis(whole);
        }
        return {whole};
    }
    const bool cut_short = width_of(whole) > enough;
    std::vector<Row> rows;
    std::span<const Shape> rest = whole.shapes;
    do {
        const std::size_t count = wrap_point(rest, room_for(whole));
        drop_trailing_spaces(rows.emplace_back(whole.with(rest.first(count))));
        rest = rest.subspan(count);
        rest = {std::find_if_not(rest.begin(), rest.end(), is_space), rest.end()};
    } while (!rest.empty() && std::ssize(rows) < most_rows);
    if (!rest.empty() || cut_short) {
        end_with_ellipsis(rows.back());
    }
    return rows;
}

void Layout::end_with_ellipsis(Row& row) {
    Row ellipsis = shaper_->shape(U"…", INT_MAX);
    const std::size_t kept = count_fitting(row.shapes, room_for(row) - width_of(ellipsis));
    if (kept == 0 && !row.shapes.empty()) {
        row.shapes.resize(1);  // In so narrow a box, the first character says more.
        return;
    }
    row.shapes.resize(kept);
    for (Shape& shape : ellipsis.shapes) {
        shape.level = kept > 0 ? row.shapes.back().level : 0;  // So it stands at the cut.
        row.shapes.push_back(std::move(shape));
    }
}

Page Layout::page_of(std::span<const std::u32string> lines) {
    std::vector<Row> rows;
    for (; !lines.empty() && std::ssize(rows) < capacity(); lines = lines.subspan(1)) {
        for (Row& row : rows_of(lines.front(), capacity() - static_cast<int>(rows.size()))) {
            rows.push_back(std::move(row));
        }
    }
    bool has_more = !std::all_of(lines.begin(), lines.end(), is_blank);
    for (; !holds(rows); rows.pop_back()) {
        has_more = has_more || !rows.back().shapes.empty();
    }
    if (has_more && (rows.back().shapes.empty() || rows.back().shapes.back().character != U'…')) {
        end_with_ellipsis(rows.back());
    }
    return draw(rows);
}

int Layout::height_of(std::span<const Row> rows) const {
    int height = 0;
    for (const Row& row : rows) {
        height += row.extra_above + shaper_->metrics().line_pitch + row.extra_below;
    }
    return height;
}

int Layout::top_of(std::span<const Row> rows) const {
    return std::max(0, aligned_offset(options_.valign, height_of(rows), options_.box.height));
}

Page Layout::draw(std::span<const Row> rows) const {
    Page page{.dots = Bitmap(options_.box)};
    int y = top_of(rows);
    for (const Row& row : rows) {
        const int x = aligned_offset(options_.align, width_of(row), options_.box.width);
        draw_row(page, in_visual_order(row), {std::max(0, x), y});
        y += height_of({&row, 1});
    }
    drop_uneven_cells(page, rows);
    return page;
}

Page Layout::draw_at(const Row& row, int x) const {
    Page page{.dots = Bitmap(options_.box)};
    draw_row(page, row, {x, top_of({&row, 1})});
    drop_uneven_cells(page, {&row, 1});
    return page;
}

void Layout::draw_row(Page& page, const Row& row, Point at) const {
    at.y += row.extra_above;
    for (const Shape& shape : row.shapes) {
        const Glyph& glyph = shape.glyph;
        page.dots.draw(glyph.dots, {at.x + glyph.offset.x, at.y + glyph.offset.y}, Mix::Or);
        page.cells.push_back({shape.character,
                              {at.x, at.y, glyph.advance, shaper_->metrics().line_pitch},
                              shape.fills_cell});
        at.x += glyph.advance;
    }
}

}  // namespace vfd
