#pragma once

#include <vector>

#include "vfd/plan/columns.h"

// What the K61x techniques have in common.

namespace vfd::k61x {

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

    static constexpr int run_overhead = 5;  ///< Cursor, then the graphic command and its length.
    static constexpr int area_cost = 5;
    static constexpr int pixel_cost = 4;
    static constexpr int line_cost = 7;

    bool is_bytes() const { return kind >= Kind::ColumnBytes; }

    int cost() const {
        if (is_bytes()) {
            return run_overhead + (kind == Kind::ColumnBytes ? rect.width : rect.height);
        }
        if (kind >= Kind::FallingLine) {
            return line_cost;
        }
        return kind >= Kind::SetPixel ? pixel_cost : area_cost;
    }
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
    bool has_lines = false;
    bool has_row_bytes = true;
};

/// The dirty dots of one region.
struct DirtyRegion {
    Rect rect;      ///< Tight around them.
    Columns dirty;  ///< From column `rect.x`.

    Column at(int x) const { return dirty[x - rect.x]; }
    Column& at(int x) { return dirty[x - rect.x]; }

    /// The part of it inside `within`.
    DirtyRegion part(Rect within) const {
        const Rect tight = bounds_of(dirty, within.intersection(rect).moved(-rect.x, 0));
        DirtyRegion region{tight.moved(rect.x, 0), Columns(tight.width)};
        for (int i = 0; i < tight.width; ++i) {
            region.dirty[i] = dirty[tight.x + i] & rows_of(tight);
        }
        return region;
    }
};

}  // namespace vfd::k61x
