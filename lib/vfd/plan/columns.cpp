#include "vfd/plan/columns.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <utility>

namespace vfd {

Columns both(Columns a, const Columns& b) {
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::bit_and());
    return a;
}

Columns without(Columns a, const Columns& b) {
    return both(std::move(a), inverted(b));
}

Columns differences(Columns a, const Columns& b) {
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::bit_xor());
    return a;
}

Columns inverted(Columns columns) {
    std::transform(columns.begin(), columns.end(), columns.begin(), std::bit_not());
    return columns;
}

Columns to_columns(const Bitmap& picture, Point at, int width) {
    Columns columns(width);
    // Dots are bytes of 0 or 1, so eight shifted rows add up to eight column bytes at once.
    for (int top = 0; top < picture.height(); top += band_height) {
        const int rows = std::min(band_height, picture.height() - top);
        for (int x = 0; x < picture.width(); x += 8) {
            const int count = std::min(8, picture.width() - x);
            std::uint64_t eight = 0;
            for (int row = 0; row < rows; ++row) {
                std::uint64_t dots = 0;
                const std::uint8_t* from = &picture.row(top + row)[x];
                if (count == 8) {
                    std::memcpy(&dots, from, 8);  // With a constant size, this is one instruction.
                } else {
                    std::memcpy(&dots, from, count);
                }
                eight |= dots << (7 - row);
            }
            const auto bytes = std::bit_cast<std::array<Byte, 8>>(eight);
            for (int i = 0; i < count; ++i) {
                columns[at.x + x + i] |= column_with(bytes[i], at.y + top);
            }
        }
    }
    return columns;
}

void set_rect(Columns& columns, Rect rect) {
    const Column rows = rows_of(rect);
    for (int x = rect.x; x < rect.right(); ++x) {
        columns[x] |= rows;
    }
}

void clear_rect(Columns& columns, Rect rect) {
    const Column rows = rows_of(rect);
    for (int x = rect.x; x < rect.right(); ++x) {
        columns[x] &= ~rows;
    }
}

bool any_in(const Columns& columns, Rect rect) {
    const Column rows = rows_of(rect);
    return std::any_of(columns.begin() + rect.x, columns.begin() + rect.right(),
                       [&](Column column) { return (column & rows) != 0; });
}

bool any_in(const Columns& columns) {
    return std::any_of(columns.begin(), columns.end(), [](Column column) { return column != 0; });
}

Rect bounds_of(const Columns& columns, Rect within) {
    const Column rows = rows_of(within);
    int left = within.x;
    int right = within.right();
    while (left < right && (columns[left] & rows) == 0) {
        ++left;
    }
    while (left < right && (columns[right - 1] & rows) == 0) {
        --right;
    }
    Column all = 0;
    for (int x = left; x < right; ++x) {
        all |= columns[x] & rows;
    }
    if (all == 0) {
        return {};
    }
    return {left, top_of(all), right - left, bottom_of(all) - top_of(all)};
}

Rect bounds_of(const Columns& columns) {
    return bounds_of(columns, {0, 0, static_cast<int>(columns.size()), tallest_screen});
}

int bytes_touched(const Columns& columns) {
    int count = 0;
    for (const Column column : columns) {
        count += bands_touched(column);
    }
    return count;
}

void Canvas::learn(Rect rect, const Columns& content) {
    const Column rows = rows_of(rect);
    for (int x = rect.x; x < rect.right(); ++x) {
        dots[x] = (dots[x] & ~rows) | (content[x] & rows);
        known[x] |= rows;
    }
}

void Canvas::learn(Rect rect, bool lit) {
    if (lit) {
        set_rect(dots, rect);
    } else {
        clear_rect(dots, rect);
    }
    set_rect(known, rect);
}

void Canvas::learn(const Columns& where, const Columns& content) {
    for (std::size_t x = 0; x < where.size(); ++x) {
        dots[x] = (dots[x] & ~where[x]) | (content[x] & where[x]);
        known[x] |= where[x];
    }
}

void Canvas::copy(Rect from, Point to) {
    const Column rows = rows_from(to.y, from.height);
    for (Columns* plane : {&dots, &known}) {
        const Columns source(plane->begin() + from.x, plane->begin() + from.right());
        for (int i = 0; i < from.width; ++i) {
            Column& column = (*plane)[to.x + i];
            column = (column & ~rows) | (source[i] << from.y >> to.y & rows);
        }
    }
}

Target Target::for_picture(const Bitmap& picture, Rect box, Size screen) {
    Target target{.wanted = to_columns(picture, box.origin(), screen.width),
                  .required = Columns(screen.width),
                  .locked = Columns(screen.width, rows_from(0, screen.height))};
    set_rect(target.required, box);
    clear_rect(target.locked, box);
    return target;
}

Columns Target::dirty_on(const Canvas& canvas) const {
    Columns dirty(wanted.size());
    for (std::size_t x = 0; x < wanted.size(); ++x) {
        dirty[x] = required[x] & ((wanted[x] ^ canvas.dots[x]) | ~canvas.known[x]);
    }
    return dirty;
}

bool Target::can_start_from(bool lit, const Canvas& canvas, Rect box) const {
    const Column fill = lit ? ~Column{0} : 0;
    const Column rows = rows_of(box);
    for (int x = box.x; x < box.right(); ++x) {
        const Column known_to_differ = canvas.known[x] & (canvas.dots[x] ^ fill);
        const Column may_differ = may_blink ? known_to_differ : known_to_differ | ~canvas.known[x];
        const Column would_blink = may_differ & (wanted[x] ^ fill);
        if (((would_blink | locked[x]) & rows) != 0) {
            return false;
        }
    }
    return true;
}

}  // namespace vfd
