#pragma once

#include <vector>

#include "vfd/emulator/k61x/font.h"
#include "vfd/emulator/surface.h"
#include "vfd/emulator/timers.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

/// The A8's text scroll in window 1.
class Scroller {
public:
    void start(const Command& command, const Model& model, const SelectedFont& font, Rect window,
               Surface& memory, Duration now);
    void stop() { stepper_.stop(); }
    void set_speed(int code, Duration now) { stepper_.set_rate(scroll_speeds[code], now); }

    NextTime next_step() const { return stepper_.next(); }
    void step(Surface& memory, Duration now);

    /// Where it draws. Empty while it does not run.
    Rect area() const { return next_step() ? window_ : Rect{}; }

    /// True while it runs and will end.
    bool scrolling() const { return next_step() && passes_left_ > 0; }

private:
    bool sideways() const {
        return direction_ == scroll_mode::left || direction_ == scroll_mode::right;
    }

    void render(ByteSpan codes, const SelectedFont& font);
    void record_arrivals(Surface& memory, Rect strip, Point drawn_at) const;

    Stepper stepper_{scroll_speeds[2]};
    Rect window_;
    Bitmap text_;
    std::vector<OwnCharacter> characters_;  ///< Placed as in `text_`.
    int direction_ = scroll_mode::left;
    int pass_length_ = 0;
    int position_ = 0;
    int passes_left_ = 0;  ///< 0 when endless.
};

}  // namespace vfd::k61x
