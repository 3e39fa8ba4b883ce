#include "vfd/emulator/gu7000/memory.h"

#include <algorithm>

namespace vfd::gu7000 {

bool Memory::execute(const Command& command, const Modes& modes) {
    window_ = modes.window;
    window_rect_ = window_rect(*model_, modes);
    switch (command.op<Op>()) {
        case Op::Text:
            for (const Byte code : command.data) {
                write_character(code, modes);
            }
            return true;
        case Op::DotText:
            write_dot_text(command, modes);
            return true;
        case Op::DefineWindow:
            panes_[command.args[0]] = {.cursor = modes.user_windows[command.args[0]].origin()};
            return true;
        default:
            return draw_image(command, modes) || move_cursor(command) || set_mode(command) ||
                   glyphs_.execute(command);
    }
}

bool Memory::set_mode(const Command& command) {
    const int value = command.args[0];
    switch (command.op<Op>()) {
        case Op::WriteMode:
            pane().write_mode = value;
            break;
        case Op::Reverse:
            reverse_ = value != 0;
            break;
        case Op::Mixture:
            mix_ = std::array{Mix::Replace, Mix::Or, Mix::And, Mix::Xor}[value];
            break;
        case Op::ScreenMode:
            all_screen_ = value != 0;
            in_hidden_area_ = panes_[0].cursor.x >= model_->screen.width &&
                              model_->memory_width > model_->screen.width;
            break;
        default:
            return false;
    }
    return true;
}

Rect Memory::area_around(bool hidden) const {
    if (window_ != 0 || all_screen_) {
        return window_rect_;
    }
    const Size screen = model_->screen;
    return hidden ? Rect{screen.width, 0, model_->memory_width - screen.width, screen.height}
                  : model_->screen_rect();
}

bool Memory::move_cursor(const Command& command) {
    switch (command.op<Op>()) {
        case Op::Cursor:
            set_cursor({command.args[0], command.args[1] * band_height});
            break;
        case Op::Backspace:
            backspace();
            break;
        case Op::Tab:
            tab();
            break;
        case Op::LineFeed:
            line_feed(false);
            break;
        case Op::Clear:
            surface_.fill(area(), false);
            [[fallthrough]];
        case Op::Home:
            pane().cursor = area().origin();
            break;
        case Op::CarriageReturn:
            pane().cursor.x = area().x;
            break;
        default:
            return false;
    }
    return true;
}

void Memory::set_cursor(Point to) {
    if (model_->behaviour.cursor_counts_from_window) {
        to = in_window(to.x, to.y);
    }
    if (window_rect_.contains(to)) {
        pane().cursor = to;
        in_hidden_area_ = window_ == 0 ? to.x >= model_->screen.width : in_hidden_area_;
    }
}

void Memory::backspace() {
    const Size step = glyphs_.step();
    const Rect bounds = area();
    Point& cursor = pane().cursor;
    if (cursor.x - step.width >= bounds.x) {
        cursor.x -= step.width;
    } else if (pane().write_mode != write_mode::horizontal_scroll &&
               cursor.y - step.height >= bounds.y) {
        cursor = {bounds.x + std::max(0, bounds.width / step.width - 1) * step.width,
                  cursor.y - step.height};
    }
}

void Memory::tab() {
    const Size step = glyphs_.step();
    if (pane().cursor.x + step.width <= area().right()) {
        pane().cursor.x += step.width;
    } else if (pane().write_mode == write_mode::horizontal_scroll) {
        start_slide(Bitmap(step));
        pane().cursor.x = std::max(area().x, area().right() - step.width);
    } else {
        line_feed(true);
    }
}

void Memory::line_feed(bool to_left_edge) {
    const int mode = pane().write_mode;
    if (mode == write_mode::horizontal_scroll) {
        return;
    }
    const Rect bounds = area();
    const int height = glyphs_.step().height;
    Point& cursor = pane().cursor;
    const int lacking = cursor.y + 2 * height - bounds.bottom();
    if (lacking <= 0) {
        cursor.y += height;
    } else if (mode == write_mode::vertical_scroll) {
        surface_.shift(bounds, 0, -lacking);
        cursor.y = std::max(bounds.y, bounds.bottom() - height);
        scrolled_ = true;
    } else {
        cursor.y = bounds.y;
        to_left_edge = to_left_edge || !model_->quirks.line_feed_keeps_column;
    }
    cursor.x = to_left_edge ? bounds.x : cursor.x;
}

// Assumed (gu7000-line-end): a character that fills the line leaves the cursor after it; only the
// next one wraps or scrolls.
void Memory::write_character(Byte code, const Modes& modes) {
    const Size times = glyphs_.magnification();
    const auto is_lowered = [&] { return model_->quirks.lowers_bottom_line && cursor().y > 0; };
    const auto cell_here = [&] {
        const Bitmap cell =
            glyphs_.cell(code, modes, is_lowered()).magnified(times.width, times.height);
        return reverse_ ? cell.inverted() : cell;
    };
    Bitmap cell = cell_here();
    if (cursor().x + cell.width() > area().right()) {
        if (pane().write_mode == write_mode::horizontal_scroll) {
            start_slide(cell);
            slide_.character = to_record(code, modes, is_lowered(), times,
                                         {area().right() - cell.width(), cursor().y});
            return;
        }
        line_feed(true);
        cell = cell_here();
    }
    surface_.draw(cell, cursor(), mix_, area());
    if (const auto character = to_record(code, modes, is_lowered(), times, cursor())) {
        surface_.record(*character);
    }
    pane().cursor.x = std::min(cursor().x + cell.width(), area().right());
    if (model_->behaviour.wraps_full_line && cursor().x + cell.width() > area().right()) {
        line_feed(true);
    }
}

std::optional<OwnCharacter> Memory::to_record(Byte code, const Modes& modes, bool lowered,
                                              Size magnification, Point at) const {
    auto style = glyphs_.own_style(code, modes, lowered);
    if (!surface_.is_recording() || !style) {
        return std::nullopt;
    }
    style->magnification = magnification;
    const Bitmap cell =
        glyphs_.cell(code, modes, lowered).magnified(magnification.width, magnification.height);
    return own_character(code, *style, cell, at);
}

void Memory::start_slide(const Bitmap& cell) {
    const Rect bounds = area();
    const Point at = cursor();
    Bitmap mixed = surface_.dots().crop(Rect::at(at, cell.size()));
    mixed.fill({bounds.right() - at.x, 0, cell.width(), cell.height()}, false);
    mixed.draw(cell, {}, mix_);
    slide_ = {.cell = std::move(mixed),
              .line = Rect{bounds.x, at.y, bounds.width, cell.height()}.intersection(bounds),
              .columns_left = at.x + cell.width() - bounds.right()};
    pane().cursor.x = bounds.right();
}

void Memory::slide(int columns) {
    columns = std::min(columns, slide_.columns_left);
    slide_.columns_left -= columns;
    surface_.shift(slide_.line, -columns, 0);
    const int x = slide_.line.right() + slide_.columns_left - slide_.cell.width();
    surface_.draw(slide_.cell, {x, slide_.line.y}, Mix::Replace, slide_.line);
    if (!sliding() && slide_.character) {
        surface_.record(*slide_.character);
    }
}

// Assumed (dot-unit): positions count from the window's top left, and mixture and reverse apply.
void Memory::draw_at_dot(const Bitmap& picture, Point at, Rect clip) {
    if (model_->behaviour.dot_units_ignore_modes) {
        surface_.draw(picture, at, Mix::Replace, clip);
    } else {
        surface_.draw(reverse_ ? picture.inverted() : picture, at, mix_, clip);
    }
}

bool Memory::draw_image(const Command& command, const Modes& modes) {
    const Arguments& args = command.args;
    const auto picture = [&] {
        return unpack(command.data, command.spec->packing({*model_, modes, args}));
    };
    switch (command.op<Op>()) {
        case Op::Image:
            surface_.draw(reverse_ ? picture().inverted() : picture(), cursor(), mix_, area());
            break;
        case Op::DotImage: {
            const Point at = in_window(args[0], args[1]);
            draw_at_dot(picture().crop({0, 0, args[2], args[3]}), at,
                        area_around(at.x >= model_->screen.width));
            break;
        }
        case Op::DotCopy:
            copy({args[2], args[3], args[4], args[5]}, in_window(args[0], args[1]));
            break;
        default:
            return false;
    }
    return true;
}

/// Firmware that smears works from one corner, reading each column or row after it has written
/// those before. Of those two orders, this takes one that shows the smear.
void Memory::copy(Rect from, Point to) {
    const bool backwards = model_->behaviour.copies_backwards;
    const bool smears = backwards || model_->behaviour.copy_smears;
    Size piece = from.size();
    if (smears && (backwards ? to.x < from.x : to.x > from.x)) {
        piece.width = 1;
    } else if (smears && (backwards ? to.y < from.y : to.y > from.y)) {
        piece.height = 1;
    }
    const Rect clip = area_around(to.x >= model_->screen.width);
    for (int row = 0; row < from.height; row += piece.height) {
        for (int column = 0; column < from.width; column += piece.width) {
            const int x = backwards ? from.width - piece.width - column : column;
            const int y = backwards ? from.height - piece.height - row : row;
            const Bitmap dots = surface_.dots().crop(Rect::at({from.x + x, from.y + y}, piece));
            draw_at_dot(dots, {to.x + x, to.y + y}, clip);
        }
    }
}

void Memory::write_dot_text(const Command& command, const Modes& modes) {
    const int start = command.args[0] == dot_text_continues ? dot_text_x_ : command.args[0];
    const Rect clip = area_around(in_window(start, 0).x >= model_->screen.width);
    dot_text_x_ = start;
    bool reverse = reverse_;
    for (const Byte code : command.data) {
        if (code == dot_text_normal || code == dot_text_reverse) {
            reverse = code == dot_text_reverse;
        } else if (code >= ' ') {
            const Bitmap cell = glyphs_.cell(code, modes, false);
            const Point at = in_window(dot_text_x_, command.args[1]);
            surface_.draw(reverse ? cell.inverted() : cell, at, mix_, clip);
            if (const auto character = to_record(code, modes, false, {1, 1}, at)) {
                surface_.record(*character);
            }
            dot_text_x_ = std::min(dot_text_x_ + cell.width(), model_->memory_width);
        }
    }
}

void Memory::add_commands_to_rest(std::vector<Command>& commands) const {
    const auto add_if = [&](bool needed, Op op, std::initializer_list<int> args) {
        if (needed) {
            commands.push_back(command(op, args));
        }
    };
    add_if(window_ != 0, Op::Window, {0});
    add_if(mix_ != Mix::Replace, Op::Mixture, {0});
    add_if(reverse_, Op::Reverse, {0});
    add_if(all_screen_, Op::ScreenMode, {0});
    add_if(!model_->screen_rect().contains(panes_[0].cursor), Op::Cursor, {0, 0});
}

}  // namespace vfd::gu7000
