#include "vfd/emulator/k61x/scroller.h"

#include <vector>

namespace vfd::k61x {
namespace {

constexpr int most_sideways_lines = 8;

}  // namespace

void Scroller::render(ByteSpan codes, const SelectedFont& font) {
    characters_.clear();
    std::vector<std::pair<Bitmap, Point>> cells;
    Point pen;
    int width = 0;
    for (const Byte code : codes) {
        if (code == '\r') {
            pen = {0, pen.y + font.line_pitch()};
        } else if (code >= ' ' &&
                   (!sideways() || pen.y < most_sideways_lines * font.line_pitch())) {
            cells.emplace_back(font.cell(code), pen);
            if (const auto character = font.own_character_at(code, pen)) {
                characters_.push_back(*character);
            }
            pen.x += cells.back().first.width();
            width = std::max(width, pen.x);
        }
    }
    text_ = Bitmap({width, pen.y + font.line_pitch()});
    for (const auto& [cell, at] : cells) {
        text_.draw(cell, at);
    }
}

/// Records the characters that `strip` of the text has brought wholly into the window.
void Scroller::record_arrivals(Surface& memory, Rect strip, Point drawn_at) const {
    for (const OwnCharacter& in_text : characters_) {
        const Rect cell = in_text.cell.moved(drawn_at.x - strip.x, drawn_at.y - strip.y);
        if (window_.contains(cell) && !in_text.cell.intersection(strip).empty()) {
            OwnCharacter arrived = in_text;
            arrived.cell = cell;
            memory.record(arrived);
        }
    }
}

// Assumed (scroll-text): the text enters at the window's edge, from its top row or left column,
// and is drawn into display memory. Padding is a window's length of blank. Without the contents
// bit the window is cleared first.
void Scroller::start(const Command& command, const Model& model, const SelectedFont& font,
                     Rect window, Surface& memory, Duration now) {
    const int mode = command.args[0];
    direction_ = mode & scroll_mode::direction;
    window_ = window;
    render(command.data, font);
    pass_length_ = sideways() ? text_.width() : text_.height();
    if ((mode & scroll_mode::padded) != 0) {
        const int window_length = sideways() ? window.width : window.height;
        pass_length_ += model.behaviour.scroll_pads_less ? window_length / 2 : window_length;
    }
    position_ = 0;
    passes_left_ = command.args[1];
    if ((mode & scroll_mode::moves_contents) == 0) {
        memory.fill(window, false);
    }
    stepper_.start(now);
}

void Scroller::step(Surface& memory, Duration now) {
    if (!stepper_.due(now)) {
        return;
    }
    // Text that moves towards the origin leads with its start; otherwise with its end.
    const bool forwards = direction_ == scroll_mode::left || direction_ == scroll_mode::up;
    const int move = forwards ? -1 : 1;
    const int source =
        forwards ? position_ : (sideways() ? text_.width() : text_.height()) - 1 - position_;
    Rect strip{0, source, window_.width, 1};
    Point edge{window_.x, forwards ? window_.bottom() - 1 : window_.y};
    if (sideways()) {
        strip = {source, 0, 1, window_.height};
        edge = {forwards ? window_.right() - 1 : window_.x, window_.y};
        memory.shift(window_, move, 0);
    } else {
        memory.shift(window_, 0, move);
    }
    memory.draw(text_.crop(strip), edge, Mix::Replace, window_);
    record_arrivals(memory, strip, edge);
    if (++position_ >= pass_length_) {
        position_ = 0;
        if (passes_left_ > 0 && --passes_left_ == 0) {
            stop();
        }
    }
}

}  // namespace vfd::k61x
