#pragma once

#include "vfd/emulator/k61x/font.h"
#include "vfd/emulator/timers.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

/// The A8's text scroll in window 1.
class Scroller {
public:
    void start(const Command& command, const SelectedFont& font, Rect window, Bitmap& memory,
               Duration now);
    void stop() { stepper_.stop(); }
    void set_speed(int code, Duration now) { stepper_.set_rate(scroll_speeds[code], now); }

    NextTime next_step() const { return stepper_.next(); }
    void step(Bitmap& memory, Duration now);

    /// True while it runs and will end.
    bool scrolling() const { return next_step() && passes_left_ > 0; }

private:
    bool sideways() const {
        return direction_ == scroll_mode::left || direction_ == scroll_mode::right;
    }

    Stepper stepper_{scroll_speeds[2]};
    Rect window_;
    Bitmap text_;
    int direction_ = scroll_mode::left;
    int pass_length_ = 0;
    int position_ = 0;
    int passes_left_ = 0;  ///< 0 when endless.
};

}  // namespace vfd::k61x
