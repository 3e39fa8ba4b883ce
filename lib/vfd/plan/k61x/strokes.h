#pragma once

#include <utility>
#include <vector>

#include "vfd/plan/columns.h"
#include "vfd/plan/cost.h"
#include "vfd/plan/draft.h"
#include "vfd/protocol/k61x/commands.h"

// What the K61x ways of drawing have in common.

namespace vfd::k61x {

/// The dots in a graphic byte: the height of a column byte, and the width of a row byte.
inline constexpr int dots_in_byte = 8;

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

    /// The rows that it draws in column `x`.
    Column rows_drawn(int x) const;
};

/// What strokes cost on one link. A byte of graphic data costs 1.
struct Prices {
    explicit Prices(const vfd::Draft& draft);

    /// Clean bytes are sent again over a gap this long or shorter, as a new run would cost more.
    int longest_bridge() const { return static_cast<int>(run); }

    ByteTimes cursor;
    ByteTimes write_mode;
    ByteTimes character;
    ByteTimes run;  ///< Without its data.
    ByteTimes area;
    ByteTimes pixel;
    ByteTimes line;
    ByteTimes doubling;  ///< On top, for a 60H in hex mode.
};

/// What strokes may do, and what they cost.
struct StrokeLimits {
    Prices prices;
    Columns may_light;
    Columns may_darken;
    Columns may_invert;
    Rect byte_bounds;  ///< Graphic bytes stay inside. At least 8 rows tall.
    bool has_areas = true;
    bool has_lines = false;
    bool has_row_bytes = true;
    bool is_in_row_mode = false;  ///< Row bytes then need no change of the write mode.
    bool avoids_hex_prefix = true;

    ByteTimes cost_of(const Stroke& stroke) const;

    /// False for a shape that is ruled out, or whose bytes are unsafe: see stray_writes.h.
    bool allows_command_for(const Stroke& shape) const;
};

struct Strokes {
    std::vector<Stroke> list;
    ByteTimes cost = 0;

    void add(Stroke stroke, const StrokeLimits& limits) {
        list.push_back(stroke);
        cost += limits.cost_of(stroke);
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

/// How many of the graphic bytes that would draw `dots` under `run` are 60H.
int count_hex_prefixes(const Stroke& run, const Columns& dots);

/// Clears the dots that a stroke draws.
void remove_drawn(Columns& dots, const Stroke& stroke);

}  // namespace vfd::k61x
