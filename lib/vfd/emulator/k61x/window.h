#pragma once

#include "vfd/emulator/timers.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/raster/bitmap.h"

namespace vfd::k61x {

/// An A8 window. It covers the screen without changing display memory.
class Window {
public:
    /// False if `command` is not for a window.
    bool execute(const Command& command, Duration now);

    Rect rect() const { return rect_; }
    /// True while it covers the screen, or will again.
    bool is_in_use() const { return shown_ || flash_.running(); }
    void cover(Bitmap& screen) const;

    NextTime next_step() const { return earliest({flash_.next(), wipe_.next()}); }
    void step(Duration now);

    /// True while the effect runs and will end.
    bool flashing() const { return flash_.running() && !flash_.endless(); }
    bool wiping() const { return wipe_.next().has_value(); }

private:
    enum class Mode { Invert, Clear, Fill, Pattern };

    void start_wipe(int effect, Duration now);
    int wipe_length() const;
    bool uncovers() const;
    Rect covered() const;
    bool pattern_dot(Point at, Rect area) const;

    Rect rect_;
    Mode mode_ = Mode::Invert;
    bool shown_ = false;
    Bitmap pattern_{{16, 16}, true};
    int pattern_options_ = 0;
    Blinker flash_{flash_times[8] * 1ms, flash_times[8] * 1ms};
    Stepper wipe_{wipe_speeds[4]};
    std::optional<int> wipe_effect_;
    int wipe_steps_ = 0;
};

}  // namespace vfd::k61x
