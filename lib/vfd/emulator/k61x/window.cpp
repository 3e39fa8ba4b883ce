#include "vfd/emulator/k61x/window.h"

#include "vfd/emulator/k61x/drawing.h"

namespace vfd::k61x {
namespace {

constexpr int pattern_side = 16;

/// Where the covered part of a window is held while a wipe runs.
struct Wipe {
    bool vertical;
    Align anchor;
    bool uncovers;
};

constexpr std::array<Wipe, 12> wipes{{{false, Align::Start, false},
                                      {false, Align::End, false},
                                      {true, Align::Start, false},
                                      {true, Align::End, false},
                                      {false, Align::End, true},
                                      {false, Align::Start, true},
                                      {true, Align::End, true},
                                      {true, Align::Start, true},
                                      {false, Align::Centre, false},
                                      {false, Align::Centre, true},
                                      {true, Align::Centre, false},
                                      {true, Align::Centre, true}}};

/// Assumed (patterns): 0 is solid and 1 a half tone. Stripes stand in for the rest.
Bitmap builtin_pattern(int number) {
    Bitmap pattern({pattern_side, pattern_side});
    const int period = 4 << (number / 8);
    for (int y = 0; y < pattern_side; ++y) {
        for (int x = 0; x < pattern_side; ++x) {
            const std::array across{x, y, x + y, x - y + pattern_side};
            const bool stripe = across[number % 4] % period < 1 + number / 4 % 2;
            pattern.set(x, y, number == 0 || (number == 1 ? (x + y) % 2 == 0 : stripe));
        }
    }
    return pattern;
}

}  // namespace

bool Window::execute(const Command& command, Duration now) {
    const int value = command.args[0];
    switch (command.op<Op>()) {
        case Op::DefineWindow:
            rect_ = corners_of(command);
            break;
        case Op::WindowMode:
            mode_ = static_cast<Mode>(value);
            break;
        case Op::ShowWindow:
            shown_ = true;
            break;
        case Op::KillWindow:
            shown_ = false;
            flash_.stop();
            wipe_.stop();
            wipe_effect_.reset();
            break;
        case Op::Flash:
            flash_.start(now, value == endless_flash ? Blinker::forever : value);
            break;
        case Op::FlashSpeed:
            flash_.set_times(flash_times[value >> 4] * 1ms, flash_times[value & 0x0F] * 1ms);
            break;
        case Op::Wipe:
            start_wipe(value, now);
            break;
        case Op::WipeSpeed:
            wipe_.set_rate(wipe_speeds[value], now);
            break;
        case Op::Pattern:
            pattern_ = builtin_pattern(value);
            break;
        case Op::PatternData:
            pattern_ = unpack(command.data, pattern_packing);
            break;
        case Op::PatternOptions:
            pattern_options_ = value;
            break;
        default:
            return false;
    }
    return true;
}

void Window::start_wipe(int effect, Duration now) {
    wipe_effect_ = effect;
    wipe_steps_ = 0;
    shown_ = true;
    wipe_.start(now);
}

bool Window::uncovers() const {
    return wipes[wipe_effect_.value()].uncovers;
}

int Window::wipe_length() const {
    const Wipe& wipe = wipes[wipe_effect_.value()];
    const int length = wipe.vertical ? rect_.height : rect_.width;
    return wipe.anchor == Align::Centre ? (length + 1) / 2 : length;
}

void Window::step(Duration now) {
    flash_.step(now);
    if (wipe_.due(now) && ++wipe_steps_ >= wipe_length()) {
        rect_ = uncovers() ? Rect{} : rect_;
        wipe_effect_.reset();
        wipe_.stop();
    }
}

Rect Window::covered() const {
    if (!wipe_effect_) {
        return rect_;
    }
    const Wipe& wipe = wipes[*wipe_effect_];
    Rect area = rect_;
    int& start = wipe.vertical ? area.y : area.x;
    int& length = wipe.vertical ? area.height : area.width;
    const int moved = std::min(length, wipe_steps_ * (wipe.anchor == Align::Centre ? 2 : 1));
    const int part = wipe.uncovers ? length - moved : moved;
    start += aligned_offset(wipe.anchor, part, length);
    length = part;
    return area;
}

bool Window::pattern_dot(Point at, Rect area) const {
    Point origin;
    if ((pattern_options_ & pattern_option::aligned) != 0) {
        origin = {(pattern_options_ & pattern_option::left) != 0 ? area.x : area.right(),
                  (pattern_options_ & pattern_option::top) != 0 ? area.y : area.bottom()};
    }
    return pattern_.get((at.x - origin.x) & (pattern_side - 1),
                        (at.y - origin.y) & (pattern_side - 1)) !=
           ((pattern_options_ & pattern_option::inverted) != 0);
}

void Window::cover(Bitmap& screen) const {
    if (flash_.running() ? flash_.in_second() : !shown_) {
        return;
    }
    const Rect area = covered();
    if (mode_ == Mode::Invert) {
        screen.invert(area);
    } else if (mode_ != Mode::Pattern) {
        screen.fill(area, mode_ == Mode::Fill);
    } else {
        const Rect visible = area.intersection(screen.bounds());
        for (int y = visible.y; y < visible.bottom(); ++y) {
            for (int x = visible.x; x < visible.right(); ++x) {
                screen.set(x, y, pattern_dot({x, y}, area));
            }
        }
    }
}

}  // namespace vfd::k61x
