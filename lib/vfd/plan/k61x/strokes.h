#pragma once

#include <utility>
#include <vector>

#include "vfd/plan/columns.h"
#include "vfd/plan/draft.h"
#include "vfd/protocol/k61x/commands.h"

// What the K61x ways of drawing have in common.

namespace vfd::k61x {

/// The dots in a graphic byte: the height of a column byte, and the width of a row byte.
inline constexpr int dots_in_byte = 8;

/// The bytes that strokes take besides their data, from the command table.
struct Overheads {
    int cursor = of(Op::Cursor);
    int write_mode = of(Op::WriteMode);
    int run = cursor + of(Op::Graphic);
    int area = of(Op::SetArea);
    int pixel = cursor + of(Op::SetPixel);
    int line = cursor + of(Op::Line);

    static int of(Op op) { return overhead_of(*command(op).spec); }
};

inline const Overheads& overheads() {
    static const Overheads from_table;
    return from_table;
}

/// One drawing command, with the cursor move that it needs.
struct Stroke {
    enum class Kind {
        SetArea,
        ClearArea,
        InvertArea,
        SetOutline,
        ClearOutline,
        SetPixel,
        ClearPixel,
        FallingLine,
        RisingLine,
        ColumnBytes,
        RowBytes,
    };

    Kind kind;
    Rect rect;

    bool is_bytes() const { return kind == Kind::ColumnBytes || kind == Kind::RowBytes; }
    bool is_pixel() const { return kind == Kind::SetPixel || kind == Kind::ClearPixel; }
    bool is_line() const { return kind == Kind::FallingLine || kind == Kind::RisingLine; }

    /// Of a line: its left end and its right end.
    Point start() const { return {rect.x, kind == Kind::RisingLine ? rect.bottom() - 1 : rect.y}; }
    Point end() const {
        return {rect.right() - 1, kind == Kind::RisingLine ? rect.y : rect.bottom() - 1};
    }

    int cost() const {
        if (is_bytes()) {
            return overheads().run + (kind == Kind::ColumnBytes ? rect.width : rect.height);
        }
        if (is_line()) {
            return overheads().line;
        }
        return is_pixel() ? overheads().pixel : overheads().area;
    }

    /// The rows that it draws in column `x`.
    Column rows_drawn(int x) const;
};

struct Strokes {
    std::vector<Stroke> list;
    int cost = 0;

    void add(Stroke stroke) {
        list.push_back(stroke);
        cost += stroke.cost();
    }
    void add(const Strokes& more) {
        list.insert(list.end(), more.list.begin(), more.list.end());
        cost += more.cost;
    }
    void keep_cheaper(Strokes other) {
        if (other.cost < cost) {
            *this = std::move(other);
        }
    }
};

/// What strokes may do.
struct StrokeLimits {
    Columns may_light;
    Columns may_darken;
    Columns may_invert;
    Rect byte_bounds;  ///< Graphic bytes stay inside. At least 8 rows tall.
    bool has_areas = true;
    bool has_lines = false;
    bool has_row_bytes = true;
    bool avoids_hex_prefix = true;

    /// False for a shape that is ruled out, or whose bytes are unsafe: see stray_writes.h.
    bool allows_command_for(const Stroke& shape) const;
};

/// The dirty dots of one region.
struct DirtyRegion {
    Rect rect;      ///< Tight around them.
    Columns dirty;  ///< From column `rect.x`.

    Column at(int x) const { return dirty[x - rect.x]; }
    Column& at(int x) { return dirty[x - rect.x]; }

    /// The part of it inside `within`.
    DirtyRegion part(Rect within) const;
    void clear(Rect area) { clear_rect(dirty, area.intersection(rect).moved(-rect.x, 0)); }
};

/// Clears the dots that a stroke draws.
void remove_drawn(Columns& dots, const Stroke& stroke);

}  // namespace vfd::k61x
