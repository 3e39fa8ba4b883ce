#include "vfd/plan/k61x/draft.h"

#include <algorithm>

#include "vfd/plan/k61x/stray_writes.h"

namespace vfd::k61x {
namespace {

using Kind = Stroke::Kind;

/// Each costs a pixel command. This is enough for most screens of text, and costs a picture with
/// more 60H bytes little.
constexpr int most_dots_held_back = 8;

Op op_of(Kind shape) {
    switch (shape) {
        case Kind::SetArea:
            return Op::SetArea;
        case Kind::ClearArea:
            return Op::ClearArea;
        case Kind::InvertArea:
            return Op::InvertArea;
        case Kind::SetOutline:
            return Op::SetOutline;
        case Kind::ClearOutline:
            return Op::ClearOutline;
        case Kind::SetPixel:
            return Op::SetPixel;
        case Kind::ClearPixel:
            return Op::ClearPixel;
        default:
            return Op::Line;
    }
}

Byte row_byte_at(const Columns& dots, Point left) {
    unsigned byte = 0;
    for (int x = left.x; x < left.x + dots_in_byte; ++x) {
        byte = byte << 1 | (has_dot(dots, {x, left.y}) ? 1 : 0);
    }
    return static_cast<Byte>(byte);
}

Bytes bytes_under(const Stroke& run, const Columns& dots) {
    Bytes bytes;
    if (run.kind == Kind::ColumnBytes) {
        for (int x = run.rect.x; x < run.rect.right(); ++x) {
            bytes.push_back(byte_at(dots[x], run.rect.y));
        }
    } else {
        for (int y = run.rect.y; y < run.rect.bottom(); ++y) {
            bytes.push_back(row_byte_at(dots, {run.rect.x, y}));
        }
    }
    return bytes;
}

Point cursor_after(const Stroke& run) {
    const Rect rect = run.rect;
    return run.kind == Kind::ColumnBytes ? Point{rect.right(), rect.y}
                                         : Point{rect.x, rect.bottom()};
}

}  // namespace

bool Draft::can_name(Point position) const {
    const bool needs_hex_prefix = avoids_hex_prefix_ && position.x == hex_prefix;
    return !needs_hex_prefix && !hides_eeprom_command({position.x, position.y});
}

void Draft::move_to(Point to) {
    if (cursor_ == to) {
        return;
    }
    if (can_name(to)) {
        put(command(Op::Cursor, {to.x, to.y}));
    } else {
        // An empty column byte with the OR pen changes nothing, and moves the cursor on by one.
        const int mode = mode_.value_or(write_mode::column_bytes);
        use_pen_across(write_mode::pen_or);
        put(command(Op::Cursor, {to.x - 1, to.y}));
        put(command(Op::Graphic, {}, {0}));
        use_mode(mode);
    }
    cursor_ = to;
}

void Draft::use_mode(int mode) {
    set(command(Op::WriteMode, {mode}));
    mode_ = mode;
}

void Draft::use_pen(int pen) {
    use_mode((mode_.value_or(write_mode::column_bytes) & ~write_mode::pen) | pen);
}

void Draft::use_pen_across(int pen) {
    use_mode(write_mode::column_bytes | pen);
}

void Draft::draw_shape(const Stroke& shape) {
    const Op op = op_of(shape.kind);
    const Point start = shape.start();
    const Point end = shape.end();
    use_pen(pen_overwrite);  // The datasheets do not say that shapes ignore the pen.
    if (shape.is_pixel()) {
        move_to(start);
        put(command(op));
    } else if (shape.is_line()) {
        move_to(start);
        put(command(op, {end.x, end.y}));
    } else {
        put(command(op, {start.x, start.y, end.x, end.y}));
    }
    cursor_.reset();
}

void Draft::draw_bytes(const Stroke& run, const Columns& data, int pen, const Columns& wanted) {
    const bool across = run.kind == Kind::ColumnBytes;
    Bytes bytes = bytes_under(run, data);
    const std::vector<Point> held_back = hold_back_dots(bytes, run, pen);
    use_mode((across ? write_mode::column_bytes : write_mode::moves_down) | pen);
    move_to(run.start());
    for (ByteSpan rest = bytes; !rest.empty();) {
        const ByteSpan part = rest.first(safe_length(rest));
        put(command(Op::Graphic, {}, {part.begin(), part.end()}));
        rest = rest.subspan(part.size());
    }
    cursor_ = cursor_after(run);
    for (const Point dot : held_back) {
        draw_shape(
            {has_dot(wanted, dot) ? Kind::SetPixel : Kind::ClearPixel, Rect::at(dot, {1, 1})});
    }
}

bool Draft::continues_last_change(const Stroke& run) const {
    return std::any_of(last_change_.begin(), last_change_.end(), [&](const Stroke& earlier) {
        return earlier.kind == run.kind && cursor_after(earlier) == run.start();
    });
}

/// Changes one bit of each 60H, and gives the dots that must then be drawn on their own.
std::vector<Point> Draft::hold_back_dots(Bytes& bytes, const Stroke& run, int pen) {
    const auto count = static_cast<int>(std::count(bytes.begin(), bytes.end(), hex_prefix));
    if (dots_held_back_ + count > most_dots_held_back) {
        allow_hex_prefix();
    }
    std::vector<Point> dots;
    if (!avoids_hex_prefix_) {
        return dots;
    }
    dots_held_back_ += count;
    // 60H is 01100000. Where the pen acts on set bits alone, one of them is cleared. Otherwise a
    // clear bit is set, so that no dot that should be lit goes dark in the meantime.
    constexpr int a_set_bit = 2;
    constexpr int a_clear_bit = 3;
    const bool acts_on_set_bits = pen == write_mode::pen_or || pen == write_mode::pen_xor;
    const int bit = acts_on_set_bits ? a_set_bit : a_clear_bit;
    for (int i = 0; i < std::ssize(bytes); ++i) {
        if (bytes[i] == hex_prefix) {
            bytes[i] = static_cast<Byte>(hex_prefix ^ (0x80 >> bit));
            const Point offset = run.kind == Kind::ColumnBytes ? Point{i, bit} : Point{bit, i};
            dots.push_back({run.rect.x + offset.x, run.rect.y + offset.y});
        }
    }
    return dots;
}

/// How many of `bytes` one graphic command can take, with neither they nor their count unsafe.
std::size_t Draft::safe_length(ByteSpan bytes) const {
    constexpr std::size_t longest_graphic = 255;
    const std::size_t most = std::min(bytes.size(), longest_graphic);
    std::size_t length = 1;
    while (length < most && !hides_eeprom_command({bytes[length - 1], bytes[length]})) {
        ++length;
    }
    if (hides_eeprom_command({static_cast<int>(length), bytes.front()}) ||
        (avoids_hex_prefix_ && length == hex_prefix)) {
        --length;
    }
    return length;
}

void Draft::put_to_rest() {
    if (mode_) {
        use_pen(pen_overwrite);
        if (!cursor_ || !model().screen_rect().contains(*cursor_)) {
            put(command(Op::Home));
        }
    }
}

}  // namespace vfd::k61x
