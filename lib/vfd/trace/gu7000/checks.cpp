#include "vfd/trace/gu7000/checks.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {

void Checks::check(const Item& item, const Modes& modes, Remarks& out) {
    const Arguments& args = item.command.args;
    switch (item.command.op<Op>()) {
        case Op::Text:
            check_text(item, modes.window == 0 ? base_.cursor_x : window_rect(*model_, modes).x);
            break;
        case Op::DotText:
            if (args[0] != dot_text_continues) {
                check_text(item, window_rect(*model_, modes).x + args[0]);
            }
            break;
        case Op::Cursor:
            if (modes.window == 0) {
                base_.cursor_x = args[0];
            } else {
                check_window_cursor(item, modes, out);
            }
            break;
        case Op::Home:
        case Op::Clear:
        case Op::CarriageReturn:
        case Op::LineFeed:
        case Op::Backspace:
        case Op::Tab:
            // In the other mode, the cursor keeps to the part of memory that it was put in.
            base_.cursor_x = base_.is_all_screen && modes.window == 0 ? 0 : base_.cursor_x;
            break;
        case Op::ScreenMode:
            base_.is_all_screen = args[0] != 0;
            break;
        case Op::DownloadCharacters:
            has_download_characters_ = args[0] != 0;
            break;
        case Op::Scroll:
        case Op::DotCopy:
            shows_hidden_memory_ = true;
            break;
        case Op::Reset:
            base_ = {};
            has_download_characters_ = false;
            break;
        default:
            break;
    }
}

void Checks::check_text(const Item& item, int x) {
    // Spaces clear memory, and download characters are pieces of a picture.
    if (x < model_->screen.width || hidden_text_ || has_download_characters_ ||
        std::ranges::all_of(item.command.data, [](Byte code) { return code <= ' '; })) {
        return;
    }
    hidden_text_ = {
        Remark::Kind::TextInHiddenMemory, item.offset,
        fmt::format("this text cannot be seen: the module put it at x = {} in hidden memory, "
                    "beyond the screen's {} columns, and nothing scrolls or copies it into view",
                    x, model_->screen.width)};
}

void Checks::finish(Remarks& out) {
    if (hidden_text_ && !shows_hidden_memory_) {
        out.push_back(*hidden_text_);
    }
}

/// The datasheets do not settle whether a position in a user window counts from the corner of
/// memory or of the window. Either way, one that falls outside the window is ignored, so a
/// position that only one reading obeys shows which its author's module has.
void Checks::check_window_cursor(const Item& item, const Modes& modes, Remarks& out) {
    const Rect window = window_rect(*model_, modes);
    const Point to{item.command.args[0], item.command.args[1] * band_height};
    const bool from_window = window.contains(Point{window.x + to.x, window.y + to.y});
    if (from_window == window.contains(to) || counts_from_window_ == from_window) {
        return;
    }
    const std::string fact =
        fmt::format("cursor {} {} is inside window {} only if it counts from the corner of {}",
                    to.x, to.y, modes.window, from_window ? "the window" : "memory");
    if (counts_from_window_) {
        out.push_back(
            {Remark::Kind::WindowCursor, item.offset,
             fact +
                 ", but an earlier one needs the other corner, so the module ignores one of them"});
        return;
    }
    counts_from_window_ = from_window;
    FirmwareBehaviour behaviour = model_->behaviour;
    behaviour.cursor_counts_from_window = from_window;
    out.push_back({Remark::Kind::WindowOrigin, item.offset,
                   fact + "; the datasheets allow either, so the screen is drawn that way",
                   behaviour});
}

}  // namespace vfd::gu7000
