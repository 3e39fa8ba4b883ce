#include "vfd/plan/k61x/strokes.h"

#include "vfd/plan/k61x/stray_writes.h"

namespace vfd::k61x {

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

void remove_drawn(Columns& dots, const Stroke& stroke) {
    for (int x = stroke.rect.x; x < stroke.rect.right(); ++x) {
        dots[x] &= ~stroke.rows_drawn(x);
    }
}

}  // namespace vfd::k61x
