#include "vfd/plan/planner.h"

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
void bridge_gaps(const std::vector<Cell>& cells, std::vector<bool>& needed, int cursor_cost) {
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

}  // namespace

Planner::Planner(const Model& model, const PlanOptions& options)
    : model_(&model),
      box_(options.box),
      painter_(Painter::create(model, options)),
      encoder_(model),
      uses_own_characters_(options.techniques.has(Technique::OwnCharacters)) {}

Target Planner::target_for(const Bitmap& picture) const {
    const int width = model_->screen.width;
    Target target{.wanted = to_columns(picture, box_.origin(), width),
                  .required = Columns(width),
                  .locked = Columns(width, rows_of(model_->screen_rect()))};
    set_rect(target.required, box_);
    clear_rect(target.locked, box_);
    return target;
}

Bytes Planner::draw(const Bitmap& picture) {
    Target target = target_for(picture);
    target.may_blink = !has_drawn_;
    shown_.clear();
    painter_->paint(target);
    return take();
}

Bytes Planner::draw(Page page, const TextStyle& style) {
    std::vector<Cell> cells = own_cells(page, style);
    if (style.inverted) {
        page.dots.invert(page.dots.bounds());
    }
    Target target = target_for(page.dots);
    if (cells.empty()) {
        shown_.clear();
        painter_->paint(target);
        return take();
    }
    follow_scroll(cells);
    target.has_text = true;
    target.spaces.resize(target.wanted.size());
    const bool paints_background = painter_->text_rules(style).paints_background;
    for (const Cell& cell : cells) {
        if (paints_background || is_shown(cell)) {
            // Graphics must keep off a character, or they would darken it just before it is
            // written.
            set_rect(cell.character == ' ' ? target.spaces : target.locked, cell.rect);
            clear_rect(target.required, cell.rect);
        }
    }
    painter_->paint(target);
    write_cells(cells, target, style);
    return take();
}

/// The cells that the module can write itself, in screen positions. They are taken off the page.
std::vector<Cell> Planner::own_cells(Page& page, const TextStyle& style) const {
    std::vector<Cell> cells;
    if (!style.face || !uses_own_characters_) {
        return cells;
    }
    const Page original = page;
    for (const Cell& on_page : original.cells) {
        const Cell cell{on_page.character, on_page.rect.moved(box_.x, box_.y)};
        const auto rect = painter_->own_character(cell, style);
        if (rect && box_.contains(*rect)) {
            cells.push_back({cell.character, *rect});
            page.dots.fill(on_page.rect, false);
        } else if (!on_page.fills_cell && on_page.rect.bottom() <= box_.height) {
            page.dots.shift(on_page.rect, 0, painter_->glyph_drop(cell, style));
        }
    }
    if (!cells.empty() && painter_->text_rules(style).erases_with_spaces) {
        add_spaces(cells, original, style);
    }
    return cells;
}

/// Fills the rest of the box's character grid, so that a space can stand in for blank graphics.
void Planner::add_spaces(std::vector<Cell>& cells, const Page& page, const TextStyle& style) const {
    const Rect first = cells.front().rect.moved(-box_.x, -box_.y);
    for (int y = first.y % first.height; y + first.height <= box_.height; y += first.height) {
        Rect used;
        for (const Cell& cell : page.cells) {
            if (cell.rect.y == y) {
                used.x = used.empty() ? cell.rect.x : used.x;
                used = {used.x, y, cell.rect.right() - used.x, first.height};
            }
        }
        for (int x = used.x % first.width; x + first.width <= box_.width; x += first.width) {
            const Cell space{' ', Rect::at({x, y}, first.size()).moved(box_.x, box_.y)};
            if ((x < used.x || x >= used.right()) && painter_->own_character(space, style)) {
                cells.push_back(space);
            }
        }
    }
    std::sort(cells.begin(), cells.end(), reads_before);
}

/// Scrolls the module up, if that leaves enough more characters where they are wanted.
void Planner::follow_scroll(const std::vector<Cell>& cells) {
    constexpr int scroll_cost = 8;
    const auto kept_after = [&](int rows) {
        return std::count_if(shown_.begin(), shown_.end(), [&](const Cell& cell) {
            return has_cell(cells, {cell.character, cell.rect.moved(0, -rows)});
        });
    };
    const int line = cells.front().rect.height;
    int best = 0;
    auto most = kept_after(0) + scroll_cost;
    for (int rows = line; rows < box_.height; rows += line) {
        if (const auto kept = kept_after(rows); kept > most) {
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

bool Planner::is_shown(const Cell& cell) const {
    return has_cell(shown_, cell);
}

void Planner::write_cells(const std::vector<Cell>& cells, const Target& target,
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

Bytes Planner::draw_shifted(const Bitmap& strip, int dots) {
    const Bitmap ahead = strip.crop({box_.width, 0, columns_ahead, box_.height});
    shown_.clear();
    painter_->paint_shifted(target_for(strip.crop(Rect::at({}, box_.size()))), dots,
                            to_columns(ahead, {0, box_.y}, columns_ahead));
    return take();
}

std::optional<Planner::Scroll> Planner::scroll_line(const Page& line, const TextStyle& style,
                                                    ScrollRequest request) {
    if (!style.face || !uses_own_characters_ || style.inverted || line.cells.empty()) {
        return std::nullopt;
    }
    std::vector<Cell> cells;
    for (const Cell& on_page : line.cells) {
        const Rect at_left_edge = Rect::at({box_.x, box_.y + on_page.rect.y}, on_page.rect.size());
        const auto rect = painter_->own_character({on_page.character, at_left_edge}, style);
        if (!rect || !box_.contains(*rect)) {
            return std::nullopt;
        }
        cells.push_back({on_page.character, *rect});
    }
    const std::optional<Duration> time = painter_->scroll_line(cells, style, request);
    if (!time) {
        return std::nullopt;
    }
    return Scroll{take(), *time};
}

Bytes Planner::await_scroll() {
    painter_->await_scroll();
    return take();
}

Bytes Planner::finish() {
    painter_->finish();
    return take();
}

Bytes Planner::take() {
    has_drawn_ = true;
    for (const Command& command : painter_->take()) {
        encoder_.put(command);
    }
    return encoder_.take();
}

}  // namespace vfd
