#include "vfd/plan/gu7000/draft.h"

#include <algorithm>
#include <utility>

namespace vfd::gu7000 {
namespace {

/// A line feed that scrolls moves all of memory.
constexpr ExtraBusy scrolls_memory{&Timing::move};

/// A magnified character takes a character's time for each cell that it covers.
ExtraBusy further_cells(Size magnification) {
    return {&Timing::character, magnification.width * magnification.height - 1};
}

}  // namespace

Prices::Prices(const CostMeter& meter)
    : cursor(meter.price(*command(Op::Cursor).spec)),
      copy(meter.price(*command(Op::DotCopy).spec)),
      character(meter.price(*command(Op::Text).spec, 1)),
      doubled_character(meter.price(*command(Op::Text).spec, 1, further_cells({2, 2}))) {
    // Its line feed takes the place of a cursor move, so only the wait for that counts.
    CostMeter scroll = meter.emptied();
    scroll.add(*command(Op::Cursor).spec);
    scroll.add(*command(Op::WriteMode).spec, 0, scrolls_memory);
    line_scroll = scroll.total();
}

void Draft::use_mix(Mix mix, bool reverse) {
    set(command(Op::Window, {0}));
    set(command(Op::Mixture, {static_cast<int>(mix)}));
    set(command(Op::Reverse, {reverse ? 1 : 0}));
}

void Draft::use_magnified_cells(int width, Size magnification) {
    set(command(Op::FontWidth, {width == wide_cell_width ? font_width::space_on_left : 0}));
    set(command(Op::Magnify, {magnification.width, magnification.height}));
    if (cell_ == Size{}) {
        set(command(Op::WriteMode, {write_mode::overwrite}));
    }
    magnification_ = magnification;
    cell_ = {width * magnification.width, band_height * magnification.height};
}

void Draft::use_all_memory() {
    set(command(Op::ScreenMode, {1}));
    all_memory_ = true;
}

/// Nothing if a cursor command is no longer, or is the only sure way.
std::optional<Draft::Steps> Draft::steps_to(Point to) const {
    if (cursor_ == to) {
        return Steps{};
    }
    // At the screen's right edge, it is not certain which area or line the cursor is in.
    const Rect area = all_memory_ ? Rect::at({}, model().memory()) : model().screen_rect();
    if (!cursor_ || cell_ == Size{} || cursor_->x + cell_.width > area.right() ||
        !area.contains(Rect::at(to, cell_))) {
        return std::nullopt;
    }
    std::optional<Steps> best;
    int least = overheads().cursor;
    const auto try_from = [&](Point start, std::optional<Op> first) {
        const Steps steps{first, (to.y - start.y) / cell_.height, (to.x - start.x) / cell_.width};
        const Point end{start.x + steps.across * cell_.width, start.y + steps.down * cell_.height};
        if (end == to && steps.down >= 0 && steps.cost() < least) {
            best = steps;
            least = steps.cost();
        }
    };
    try_from(*cursor_, std::nullopt);
    try_from({0, cursor_->y}, Op::CarriageReturn);
    try_from({}, Op::Home);
    return best;
}

int Draft::move_cost(Point to) const {
    const auto steps = steps_to(to);
    return steps ? steps->cost() : overheads().cursor;
}

void Draft::move_to(Point to) {
    if (cursor_ != to) {
        bytes_of_widening_ = 0;
    }
    if (const auto steps = steps_to(to)) {
        if (steps->first) {
            put(command(*steps->first));
        }
        for (int count = 0; count < steps->down; ++count) {
            put(command(Op::LineFeed));
        }
        for (int count = 0; count < std::abs(steps->across); ++count) {
            put(command(steps->across > 0 ? Op::Tab : Op::Backspace));
        }
    } else {
        put(command(Op::Cursor, {to.x, to.y / band_height}));
    }
    cursor_ = to;
}

void Draft::return_carriage() {
    put(command(Op::CarriageReturn));
    cursor_.reset();
}

void Draft::put_character(Byte code) {
    const int edge = all_memory_ ? model().memory_width : model().screen.width;
    if (cursor_.value().x + 2 * cell_.width > edge) {
        set(command(Op::WriteMode, {write_mode::overwrite}));  // So that a full line cannot scroll.
    }
    put(command(Op::Text, {}, {code}), further_cells(magnification_));
    cursor_->x += cell_.width;
    if (cursor_->x + cell_.width > edge) {
        cursor_.reset();
    }
}

Rect Draft::widen_to_cursor(Rect rect, const Columns& allowed) {
    if (!is_for_speed() || rect.y % band_height != 0 || rect.height % band_height != 0) {
        return rect;
    }
    const int bands = bands_in(rect.height);
    const Column rows = rows_of(rect);
    // What it has cost already counts too, or an image that comes again and again would pay for
    // ever.
    int least = move_cost(rect.origin()) - bytes_of_widening_;
    int best = 0;
    for (int more = 1;
         more * bands < least && more <= rect.x && (allowed[rect.x - more] & rows) == rows;
         ++more) {
        if (const int bytes = move_cost({rect.x - more, rect.y}) + more * bands; bytes < least) {
            least = bytes;
            best = more;
        }
    }
    bytes_of_widening_ += best * bands;
    return {rect.x - best, rect.y, rect.width + best, rect.height};
}

void Draft::put_image(Rect rect, const Columns& content) {
    const int dot_image_extra = overheads().dot_image - overheads().image;
    Bytes data;
    data.reserve(static_cast<std::size_t>(rect.width) * bands_in(rect.height));
    for (int x = rect.x; x < rect.right(); ++x) {
        for (int y = rect.y; y < rect.bottom(); y += band_height) {
            data.push_back(byte_at(content[x] & rows_of(rect), y));
        }
    }
    const bool on_bands = rect.y % band_height == 0 && rect.height % band_height == 0;
    if (may_use(Technique::DotUnits) && (!on_bands || move_cost(rect.origin()) > dot_image_extra)) {
        put(command(Op::DotImage, {rect.x, rect.y, rect.width, rect.height}, std::move(data)));
    } else {
        move_to(rect.origin());
        put(command(Op::Image, {rect.width, rect.height / band_height}, std::move(data)));
    }
}

void Draft::copy(Rect from, Point to) {
    use_mix(Mix::Replace);
    if (std::max(from.right(), to.x + from.width) > model().screen.width) {
        use_all_memory();
    }
    put(command(Op::DotCopy, {to.x, to.y, from.x, from.y, from.width, from.height}));
    canvas.copy(from, to);
}

// Assumed (copy-order): a copy works from the top left, so one that moves left or up never reads a
// dot that it has written. One that moves right or down may, unless the firmware takes care.
bool Draft::copy_overlapping(Rect from, Point to) {
    const Rect destination = Rect::at(to, from.size());
    const bool moves_left_or_up = to.x <= from.x && to.y <= from.y;
    if (from.intersection(destination).empty() ||
        may_use(moves_left_or_up ? Technique::CopyLeftUp : Technique::CopyRightDown)) {
        copy(from, to);
        return true;
    }
    const std::optional<Rect> room = unseen_room_for(from, destination);
    if (room) {
        copy(from, room->origin());
        copy(*room, to);
    }
    return room.has_value();
}

/// A place out of view where `from` can be kept on its way to `to`.
std::optional<Rect> Draft::unseen_room_for(Rect from, Rect to) const {
    const int memory_width = model().memory_width;
    const int screen_width = model().screen.width;
    // The far end comes first, as stored pieces fill the hidden area from its start.
    for (const int x : {memory_width - from.width, screen_width, view_ + screen_width}) {
        const Rect room{x, from.y, from.width, from.height};
        const int past_view = (x - view_ + memory_width) % memory_width;
        const bool is_unseen = past_view >= screen_width && past_view + room.width <= memory_width;
        if (is_unseen && room.right() <= memory_width && room.intersection(from).empty() &&
            room.intersection(to).empty()) {
            return room;
        }
    }
    return std::nullopt;
}

/// Until this stream sets the screen mode, a clear or a scroll may reach the hidden area or not.
void Draft::forget_hidden_area() {
    const Size screen = model().screen;
    clear_rect(canvas.known, {screen.width, 0, model().memory_width - screen.width, screen.height});
}

void Draft::clear_screen() {
    set(command(Op::Window, {0}));
    if (!cursor_) {
        move_to({});  // A cursor in the hidden area would have that cleared instead.
    }
    put(command(Op::Clear));
    cursor_ = Point{};
    canvas.learn(Rect::at({}, model().memory()), false);
    if (!all_memory_) {
        forget_hidden_area();
    }
}

void Draft::clear_area(Rect area) {
    open_window(area);
    put(command(Op::Clear));
    close_window();
    canvas.learn(area, false);
}

void Draft::open_window(Rect area) {
    put(command(Op::DefineWindow, {borrowed_window, area.x, area.y / band_height, area.width,
                                   area.height / band_height}));
    put(command(Op::SelectWindow, {borrowed_window}));
    forget(*command(Op::Window).spec);
    cursor_.reset();
}

void Draft::close_window() {
    set(command(Op::Window, {0}));
    put(command(Op::CancelWindow, {borrowed_window}));
}

void Draft::scroll_up(int rows) {
    set(command(Op::Window, {0}));
    if (cell_ == Size{}) {
        set(command(Op::Magnify, {1, 1}));
    } else if (rows % cell_.height != 0) {
        use_cells(narrow_cell_width, 1);
    }
    const int line = std::max(cell_.height, band_height);
    const Size memory = model().memory();
    // Any column will do. Text goes on from the left edge, and images most likely where they were.
    const bool keeps_column = cursor_ && cell_ == Size{};
    move_to({keeps_column ? cursor_->x : 0, memory.height - line});
    set(command(Op::WriteMode, {write_mode::vertical_scroll}));
    for (int moved = 0; moved < rows; moved += line) {
        put(command(Op::LineFeed), scrolls_memory);
    }
    canvas.copy({0, rows, memory.width, memory.height - rows}, {});
    canvas.learn({0, memory.height - rows, memory.width, rows}, false);
    if (!all_memory_) {
        forget_hidden_area();
    }
}

void Draft::scroll_view_to(int column) {
    const int ring = model().memory_width;
    if (column != view_) {
        const int bytes = (column - view_ + ring) % ring * bands_in(model().screen.height);
        put(command(Op::Scroll, {bytes, 1, 0}));
        view_ = column;
    }
}

void Draft::put_to_rest() {
    use_mix(Mix::Replace);
    const bool is_off_screen = cursor_ && !model().screen_rect().contains(*cursor_);
    const bool may_have_run_off = !cursor_ && cell_ != Size{};
    if (is_off_screen || may_have_run_off) {
        move_to({});
    }
    // These are no part of the resting state, but they spare whoever next echoes text to the port.
    restore(command(Op::ScreenMode, {0}));
    restore(command(Op::WriteMode, {write_mode::overwrite}));
    restore(command(Op::Magnify, {1, 1}));
    restore(command(Op::DownloadCharacters, {0}));
}

}  // namespace vfd::gu7000
