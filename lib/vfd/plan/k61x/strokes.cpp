#include "vfd/plan/k61x/strokes.h"

#include <algorithm>
#include <bit>

#include "vfd/plan/k61x/stray_writes.h"

namespace vfd::k61x {

Prices::Prices(const vfd::Draft& draft) {
    const auto price = [&](Op op, int data_bytes = 0) {
        return draft.meter().price(*command(op).spec, data_bytes);
    };
    cursor = price(Op::Cursor);
    write_mode = price(Op::WriteMode);
    character = price(Op::Text, 1);
    run = cursor + price(Op::Graphic);
    area = price(Op::SetArea);
    pixel = cursor + price(Op::SetPixel);
    line = cursor + price(Op::Line);
    doubling =
        draft.is_for_speed() && !draft.may_use(Technique::BinaryMode) ? price(Op::Filler) : 0;
}

Column Stroke::rows_drawn(int x) const {
    if (is_line()) {
        const int slope = kind == Kind::FallingLine ? 1 : -1;
        return rows_from(start().y + slope * (x - rect.x), 1);
    }
    const bool is_outline = kind == Kind::SetOutline || kind == Kind::ClearOutline;
    if (is_outline && x > rect.x && x < rect.right() - 1) {
        return rows_of(rect) & ~rows_from(rect.y + 1, rect.height - 2);
    }
    return rows_of(rect);
}

ByteTimes StrokeLimits::cost_of(const Stroke& stroke) const {
    if (stroke.is_bytes()) {
        const bool is_across = stroke.kind == Stroke::Kind::ColumnBytes;
        const int prefixes = prices.doubling > 0 ? count_hex_prefixes(stroke, may_light) : 0;
        return prices.run + (is_across ? stroke.rect.width : stroke.rect.height) +
               prefixes * prices.doubling;
    }
    if (stroke.is_line()) {
        return prices.line;
    }
    return stroke.is_pixel() ? prices.pixel : prices.area;
}

bool StrokeLimits::allows_command_for(const Stroke& shape) const {
    const Point start = shape.start();
    const Point end = shape.end();
    if (avoids_hex_prefix && (start.x == hex_prefix || end.x == hex_prefix)) {
        return false;
    }
    if (shape.is_pixel()) {
        return !hides_eeprom_command({start.x, start.y});
    }
    if (shape.is_line()) {
        // The command starts with 1BH, and its second byte may be lost.
        return has_lines && !hides_eeprom_command({start.x, start.y, escape_byte, end.x, end.y});
    }
    // The code that inverts an area is one bit from 1BH.
    if (shape.kind == Stroke::Kind::InvertArea && writes_eeprom_after_escape(start.x)) {
        return false;
    }
    return has_areas && !hides_eeprom_command({start.x, start.y, end.x, end.y});
}

DirtyRegion DirtyRegion::part(Rect within) const {
    const Rect tight = bounds_of(dirty, within.intersection(rect).moved(-rect.x, 0));
    DirtyRegion region{tight.moved(rect.x, 0), Columns(tight.width)};
    for (int i = 0; i < tight.width; ++i) {
        region.dirty[i] = dirty[tight.x + i] & rows_of(tight);
    }
    return region;
}

int count_hex_prefixes(const Stroke& run, const Columns& dots) {
    const Rect rect = run.rect;
    if (run.kind == Stroke::Kind::ColumnBytes) {
        return static_cast<int>(
            std::count_if(dots.begin() + rect.x, dots.begin() + rect.right(),
                          [&](Column column) { return byte_at(column, rect.y) == hex_prefix; }));
    }
    Column rows = rows_of(rect);
    for (int i = 0; i < dots_in_byte; ++i) {
        const bool is_set = (hex_prefix & 0x80 >> i) != 0;
        rows &= is_set ? dots[rect.x + i] : ~dots[rect.x + i];
    }
    return std::popcount(rows);
}

void remove_drawn(Columns& dots, const Stroke& stroke) {
    for (int x = stroke.rect.x; x < stroke.rect.right(); ++x) {
        dots[x] &= ~stroke.rows_drawn(x);
    }
}

}  // namespace vfd::k61x
