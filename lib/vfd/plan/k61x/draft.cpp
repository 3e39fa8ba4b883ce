#include "vfd/plan/k61x/draft.h"

#include <algorithm>

namespace vfd::k61x {

void Draft::move_to(Point to) {
    if (cursor_ != to) {
        put(command(Op::Cursor, {to.x, to.y}));
        cursor_ = to;
    }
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

void Draft::draw_shape(const Stroke& stroke) {
    using Kind = Stroke::Kind;
    const Rect rect = stroke.rect;
    const Point last{rect.right() - 1, rect.bottom() - 1};
    use_pen(0);  // The datasheets do not say that shapes ignore the pen.
    if (stroke.kind == Kind::SetPixel || stroke.kind == Kind::ClearPixel) {
        move_to(last);
        put(command(stroke.kind == Kind::SetPixel ? Op::SetPixel : Op::ClearPixel));
    } else if (stroke.kind == Kind::FallingLine || stroke.kind == Kind::RisingLine) {
        const bool falls = stroke.kind == Kind::FallingLine;
        move_to({rect.x, falls ? rect.y : last.y});
        put(command(Op::Line, {last.x, falls ? last.y : rect.y}));
    } else {
        constexpr std::array ops{Op::SetArea, Op::ClearArea, Op::InvertArea, Op::SetOutline,
                                 Op::ClearOutline};
        put(command(ops[static_cast<int>(stroke.kind)], {rect.x, rect.y, last.x, last.y}));
    }
    cursor_.reset();
}

void Draft::draw_bytes(const Stroke& stroke, const Columns& content, int pen) {
    constexpr std::size_t longest_run = 255;
    const Rect rect = stroke.rect;
    const bool columns = stroke.kind == Stroke::Kind::ColumnBytes;
    Bytes data(columns ? rect.width : rect.height);
    for (int i = 0; i < std::ssize(data); ++i) {
        for (int bit = 0; bit < 8 && !columns; ++bit) {
            data[i] |=
                static_cast<Byte>((byte_at(content[rect.x + bit], rect.y + i) & 0x80) >> bit);
        }
        data[i] = columns ? byte_at(content[rect.x + i], rect.y) : data[i];
    }
    use_mode((columns ? write_mode::column_bytes : write_mode::moves_down) | pen);
    move_to(rect.origin());
    for (ByteSpan rest = data; !rest.empty();) {
        const ByteSpan run = rest.first(std::min(rest.size(), longest_run));
        put(command(Op::Graphic, {}, {run.begin(), run.end()}));
        rest = rest.subspan(run.size());
    }
    cursor_ = columns ? Point{rect.right(), rect.y} : Point{rect.x, rect.bottom()};
}

void Draft::put_to_rest() {
    if (mode_) {
        use_pen(0);
        if (!cursor_ || !model().screen_rect().contains(*cursor_)) {
            put(command(Op::Home));
        }
    }
}

}  // namespace vfd::k61x
