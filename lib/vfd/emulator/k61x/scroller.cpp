#include "vfd/emulator/k61x/scroller.h"

#include <vector>

namespace vfd::k61x {
namespace {

constexpr int most_sideways_lines = 8;

Bitmap render_lines(ByteSpan codes, const SelectedFont& font, bool sideways) {
    std::vector<std::pair<Bitmap, Point>> cells;
    Point pen;
    int width = 0;
    for (const Byte code : codes) {
        if (code == '\r') {
            pen = {0, pen.y + font.line_pitch()};
        } else if (code >= ' ' && (!sideways || pen.y < most_sideways_lines * font.line_pitch())) {
            cells.emplace_back(font.cell(code), pen);
            pen.x += cells.back().first.width();
            width = std::max(width, pen.x);
        }
    }
    Bitmap text({width, pen.y + font.line_pitch()});
    for (const auto& [cell, at] : cells) {
        text.draw(cell, at);
    }
    return text;
}

}  // namespace

// Assumed (scroll-text): the text enters at the window's edge, from its top row or left column,
// and is drawn into display memory. Padding is a window's length of blank. Without the contents
// bit the window is cleared first.
void Scroller::start(const Command& command, const SelectedFont& font, Rect window, Bitmap& memory,
                     Duration now) {
    const int mode = command.args[0];
    direction_ = mode & scroll_mode::direction;
    window_ = window;
    text_ = render_lines(command.data, font, sideways());
    pass_length_ = sideways() ? text_.width() : text_.height();
    if ((mode & scroll_mode::padded) != 0) {
        pass_length_ += sideways() ? window.width : window.height;
    }
    position_ = 0;
    passes_left_ = command.args[1];
    if ((mode & scroll_mode::moves_contents) == 0) {
        memory.fill(window, false);
    }
    stepper_.start(now);
}

void Scroller::step(Bitmap& memory, Duration now) {
    if (!stepper_.due(now)) {
        return;
    }
    // Text that moves towards the origin leads with its start; otherwise with its end.
    const bool forwards = direction_ == scroll_mode::left || direction_ == scroll_mode::up;
    const int move = forwards ? -1 : 1;
    const int source =
        forwards ? position_ : (sideways() ? text_.width() : text_.height()) - 1 - position_;
    if (sideways()) {
        memory.shift(window_, move, 0);
        memory.draw(text_.crop({source, 0, 1, window_.height}),
                    {forwards ? window_.right() - 1 : window_.x, window_.y}, Mix::Replace, window_);
    } else {
        memory.shift(window_, 0, move);
        memory.draw(text_.crop({0, source, window_.width, 1}),
                    {window_.x, forwards ? window_.bottom() - 1 : window_.y}, Mix::Replace,
                    window_);
    }
    if (++position_ >= pass_length_) {
        position_ = 0;
        if (passes_left_ > 0 && --passes_left_ == 0) {
            stop();
        }
    }
}

}  // namespace vfd::k61x
