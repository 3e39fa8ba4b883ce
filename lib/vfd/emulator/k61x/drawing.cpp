#include "vfd/emulator/k61x/drawing.h"

#include <algorithm>
#include <cstdlib>

#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

constexpr Size one_dot{1, 1};

Mix pen_of(const Modes& modes) {
    constexpr std::array pens{Mix::Replace, Mix::And, Mix::Or, Mix::Xor};
    return pens[modes.write_mode & write_mode::pen];
}

void draw_outline(Surface& memory, Rect area, bool lit) {
    memory.fill({area.x, area.y, area.width, 1}, lit);
    memory.fill({area.x, area.bottom() - 1, area.width, 1}, lit);
    memory.fill({area.x, area.y, 1, area.height}, lit);
    memory.fill({area.right() - 1, area.y, 1, area.height}, lit);
}

}  // namespace

// Assumed (areas): both corners are included, may come in any order, and clip at the screen's
// edge; the cursor is left at the first.
Rect corners_of(const Command& command) {
    return Rect::spanning({command.args[0], command.args[1]}, {command.args[2], command.args[3]});
}

bool Drawing::execute(const Command& command, const Modes& modes) {
    switch (command.op<Op>()) {
        case Op::Text:
            write_text(command.data, modes);
            return true;
        case Op::Graphic:
            write_graphic(command.data, modes);
            return true;
        case Op::GraphicArea:
            memory_.draw(
                unpack(command.data, command.spec->packing({*model_, modes, command.args})),
                corners_of(command).origin(), pen_of(modes), corners_of(command));
            return true;
        case Op::SetPixel:
        case Op::ClearPixel:
            memory_.fill(Rect::at(cursor_, one_dot), command.op<Op>() == Op::SetPixel);
            return true;
        case Op::Line:
            draw_line({command.args[0], command.args[1]});
            return true;
        case Op::Cursor:
            cursor_ = {command.args[0], command.args[1]};
            return true;
        case Op::ClearLine: {
            const int height = SelectedFont(*model_, modes).height();
            memory_.fill({cursor_.x, cursor_.y - height, model_->screen.width - cursor_.x, height},
                         false);
            return true;
        }
        default:
            return draw_area(command) || move_cursor(command, modes);
    }
}

bool Drawing::draw_area(const Command& command) {
    const Op op = command.op<Op>();
    Rect area = corners_of(command);
    if (model_->behaviour.areas_omit_far_edges) {
        area = Rect::at(area.origin(), {area.width - 1, area.height - 1});
    }
    if (op == Op::SetArea || op == Op::ClearArea) {
        memory_.fill(area, op == Op::SetArea);
    } else if (op == Op::InvertArea) {
        memory_.invert(area);
    } else if (op == Op::SetOutline || op == Op::ClearOutline) {
        draw_outline(memory_, area, op == Op::SetOutline);
    } else {
        return false;
    }
    cursor_ = {command.args[0], command.args[1]};
    return true;
}

bool Drawing::move_cursor(const Command& command, const Modes& modes) {
    const SelectedFont font(*model_, modes);
    Point to = cursor_;
    switch (command.op<Op>()) {
        case Op::Backspace:
            to.x -= font.proportional() && model_->has(Feature::Extended) ? 0 : font.advance();
            break;
        case Op::Tab:
            to.x += cursor_.x + font.advance() < model_->screen.width ? font.advance() : 0;
            break;
        case Op::LineFeed:
            to.y += cursor_.y + font.line_pitch() <= model_->screen.height ? font.line_pitch() : 0;
            break;
        case Op::LineUp:
            to.y -= font.line_pitch();
            break;
        case Op::Home:
            to = {0, font.height()};
            break;
        case Op::CarriageReturn:
            to.x = 0;
            break;
        default:
            return false;
    }
    cursor_ = {to.x < 0 ? cursor_.x : to.x, to.y < 0 ? cursor_.y : to.y};
    return true;
}

// Assumed (k61x-text): a glyph of height h and the blank column after it fill rows y-h to y-1,
// with the advances and line pitches of the fonts in share/fonts.
void Drawing::write_text(ByteSpan codes, const Modes& modes) {
    const SelectedFont font(*model_, modes);
    for (const Byte code : codes) {
        const Bitmap cell = font.cell(code);
        const int drop = model_->behaviour.text_sits_lower ? 1 : 0;
        const Point at{cursor_.x, cursor_.y - cell.height() + drop};
        memory_.draw(cell, at, pen_of(modes));
        if (memory_.is_recording()) {
            if (const auto character = font.own_character_at(code, at)) {
                memory_.record(*character);
            }
        }
        step({cell.width(), font.line_pitch()}, modes);
    }
}

// Assumed (graphic-steps): row bytes going across, and column bytes going down, step by 8.
void Drawing::write_graphic(ByteSpan bytes, const Modes& modes) {
    const Packing packing{.columns = (modes.write_mode & write_mode::column_bytes) != 0};
    for (const Byte& byte : bytes) {
        const Bitmap dots = unpack({&byte, 1}, packing);
        memory_.draw(dots, cursor_, pen_of(modes));
        step(dots.size(), modes);
    }
}

// Assumed (k61x-edge): past an edge, the cursor goes on and nothing is drawn.
void Drawing::step(Size by, const Modes& modes) {
    constexpr int far = 1 << 20;
    const int sign = (modes.write_mode & write_mode::backwards) != 0 ? -1 : 1;
    if ((modes.write_mode & write_mode::moves_down) != 0) {
        cursor_.y = std::clamp(cursor_.y + sign * by.height, -far, far);
    } else {
        cursor_.x = std::clamp(cursor_.x + sign * by.width, -far, far);
    }
}

// Assumed (line-dots): Bresenham's, with both ends lit.
void Drawing::draw_line(Point to) {
    Point at{std::clamp(cursor_.x, 0, 255), std::clamp(cursor_.y, 0, 255)};
    const Size span{std::abs(to.x - at.x), std::abs(to.y - at.y)};
    int error = span.width - span.height;
    while (at != to) {
        memory_.fill(Rect::at(at, one_dot), true);
        const int doubled = 2 * error;
        if (doubled >= -span.height) {
            error -= span.height;
            at.x += to.x > at.x ? 1 : -1;
        }
        if (doubled <= span.width) {
            error += span.width;
            at.y += to.y > at.y ? 1 : -1;
        }
    }
    if (!model_->behaviour.lines_omit_end) {
        memory_.fill(Rect::at(to, one_dot), true);
    }
    cursor_ = to;
}

Rect Drawing::cursor_mark(const Modes& modes) const {
    return {cursor_.x, cursor_.y, SelectedFont(*model_, modes).advance() - 1, 1};
}

}  // namespace vfd::k61x
