#include "vfd/plan/page_painter.h"

#include <algorithm>
#include <tuple>

namespace vfd {
namespace {

bool reads_before(const Cell& a, const Cell& b) {
    return std::tie(a.rect.y, a.rect.x) < std::tie(b.rect.y, b.rect.x);
}

bool has_cell(const std::vector<Cell>& sorted, const Cell& cell) {
    const auto found = std::lower_bound(sorted.begin(), sorted.end(), cell, reads_before);
    return found != sorted.end() && *found == cell;
}

bool follows(const Cell& before, const Cell& cell) {
    return cell.rect.y == before.rect.y && cell.rect.x == before.rect.right();
}

/// Also picks the cells between two needed ones, where that is cheaper than moving the cursor.
void bridge_gaps(const std::vector<Cell>& cells, std::vector<bool>& needed, double cursor_cost) {
    int last = -1;
    for (int index = 0; index < std::ssize(cells); ++index) {
        if (last >= 0 && !follows(cells[index - 1], cells[index])) {
            last = -1;
        }
        if (needed[index]) {
            if (last >= 0 && index - last - 1 < cursor_cost) {
                std::fill(needed.begin() + last, needed.begin() + index, true);
            }
            last = index;
        }
    }
}

/// From the first to the last cell of the page's line at row `y`. Empty if there is none.
Rect line_at(const Page& page, int y) {
    Rect line;
    for (const Cell& cell : page.cells) {
        if (cell.rect.y != y) {
            continue;
        }
        if (line.empty()) {
            line = cell.rect;
        }
        line.width = cell.rect.right() - line.x;
    }
    return line;
}

}  // namespace

void PagePainter::paint(Page page, const TextStyle& style) {
    const std::vector<Cell> cells = take_own_cells(page, style);
    if (style.inverted) {
        page.dots.invert(page.dots.bounds());
    }
    Target target = Target::for_picture(page.dots, box_, screen_);
    if (cells.empty()) {
        forget();
        painter_->paint(target);
        return;
    }
    scroll_towards(cells, style);
    keep_graphics_off(cells, style, target);
    painter_->paint(target);
    write_cells(cells, target, style);
}

std::optional<Cell> PagePainter::own_cell(const Cell& on_page, const TextStyle& style) const {
    if (!style.face || !uses_own_characters_) {
        return std::nullopt;
    }
    const auto rect =
        painter_->own_character({on_page.character, on_page.rect.moved(box_.x, box_.y)}, style);
    if (!rect || !box_.contains(*rect)) {
        return std::nullopt;
    }
    return Cell{on_page.character, *rect};
}

/// Takes the glyphs that the module can write off the page, and gives their cells.
std::vector<Cell> PagePainter::take_own_cells(Page& page, const TextStyle& style) const {
    std::vector<Cell> cells;
    if (!uses_own_characters_) {
        return cells;
    }
    for (const Cell& on_page : page.cells) {
        if (const auto cell = own_cell(on_page, style)) {
            cells.push_back(*cell);
            page.dots.fill(on_page.rect, false);
        } else if (!on_page.fills_cell && on_page.rect.bottom() <= box_.height) {
            // A drawn glyph must stand level with the module's own.
            const Cell on_screen{on_page.character, on_page.rect.moved(box_.x, box_.y)};
            page.dots.shift(on_page.rect, 0, painter_->glyph_drop(on_screen, style));
        }
    }
    if (!cells.empty() && painter_->text_rules(style).erases_with_spaces) {
        add_spaces(cells, page, style);
    }
    return cells;
}

/// Fills the rest of the box's character grid, so that a space can stand in for blank graphics.
void PagePainter::add_spaces(std::vector<Cell>& cells, const Page& page,
                             const TextStyle& style) const {
    const Rect first = cells.front().rect.moved(-box_.x, -box_.y);
    for (int y = first.y % first.height; y + first.height <= box_.height; y += first.height) {
        const Rect line = line_at(page, y);
        for (int x = line.x % first.width; x + first.width <= box_.width; x += first.width) {
            if (x >= line.x && x < line.right()) {
                continue;
            }
            if (const auto space = own_cell({' ', Rect::at({x, y}, first.size())}, style)) {
                cells.push_back(*space);
            }
        }
    }
    std::sort(cells.begin(), cells.end(), reads_before);
}

/// Scrolls the module up, if that leaves enough more characters where they are wanted.
void PagePainter::scroll_towards(const std::vector<Cell>& cells, const TextStyle& style) {
    const auto kept_after = [&](int rows) {
        return static_cast<double>(
            std::count_if(shown_.begin(), shown_.end(), [&](const Cell& cell) {
                return has_cell(cells, {cell.character, cell.rect.moved(0, -rows)});
            }));
    };
    const int line = cells.front().rect.height;
    int best = 0;
    double most = kept_after(0) + painter_->text_rules(style).scroll_cost;
    for (int rows = line; rows < box_.height; rows += line) {
        if (const double kept = kept_after(rows); kept > most) {
            most = kept;
            best = rows;
        }
    }
    if (best > 0 && painter_->scroll_up(best)) {
        for (Cell& cell : shown_) {
            cell.rect.y -= best;
        }
    }
}

/// Graphics would spoil a character that is there, and darken one just before it is written.
void PagePainter::keep_graphics_off(const std::vector<Cell>& cells, const TextStyle& style,
                                    Target& target) const {
    target.has_text = true;
    target.spaces.resize(target.wanted.size());
    const bool paints_background = painter_->text_rules(style).paints_background;
    for (const Cell& cell : cells) {
        if (paints_background || is_shown(cell)) {
            set_rect(cell.character == ' ' ? target.spaces : target.locked, cell.rect);
            clear_rect(target.required, cell.rect);
        }
    }
}

bool PagePainter::is_shown(const Cell& cell) const {
    return has_cell(shown_, cell);
}

void PagePainter::write_cells(const std::vector<Cell>& cells, const Target& target,
                              const TextStyle& style) {
    Canvas& canvas = painter_->canvas();
    Target background = target;
    set_rect(background.required, box_);
    const Columns not_blank = background.dirty_on(canvas);
    std::vector<bool> needed;
    needed.reserve(cells.size());
    for (const Cell& cell : cells) {
        needed.push_back(cell.character == ' ' ? any_in(not_blank, cell.rect) : !is_shown(cell));
    }
    if (const Painter::TextRules rules = painter_->text_rules(style); rules.paints_background) {
        bridge_gaps(cells, needed, rules.cursor_cost);
    }
    std::vector<Cell> written;
    shown_.clear();
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const Cell& cell = cells[index];
        if (needed[index]) {
            written.push_back(cell);
        }
        if (cell.character == ' ') {
            canvas.learn(cell.rect, style.inverted);
        } else {
            clear_rect(canvas.known, cell.rect);  // The module's glyphs are not ours.
            shown_.push_back(cell);
        }
    }
    painter_->write_text(written, style);
}

}  // namespace vfd
