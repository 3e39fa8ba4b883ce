#include "lcd/frame_writer.h"

#include <algorithm>
#include <utility>

#include "vfd/script/operand_parser.h"

namespace vfd::cmd {

Bytes FrameWriter::draw(const LcdFrame& frame) {
    if (std::exchange(last_frame_, frame) == frame) {
        return {};
    }
    Bytes bytes = planner_->draw(grid_->draw(frame), style_);
    // At 0 the grid is blank, which leaves the other boxes of a shared display lit.
    if (sets_brightness_ && frame.brightness > 0) {
        append(bytes, set_brightness(*frame.brightness));
    }
    return bytes;
}

/// Nothing if the module is at the nearest of its own levels already.
Bytes FrameWriter::set_brightness(int level) {
    constexpr double dimmest_percent = 12.5;
    const double percent = std::max(dimmest_percent, 100.0 * level / LcdFrame::full_brightness);
    const Bytes command = plain_bytes(brightness_command(*model_, percent).value());
    return std::exchange(last_brightness_, command) == command ? Bytes{} : command;
}

}  // namespace vfd::cmd
