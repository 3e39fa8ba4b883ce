#pragma once

#include <optional>
#include <string_view>

// Everything is in dots, from the top left.

namespace vfd {

struct Point {
    int x = 0;
    int y = 0;

    bool operator==(const Point&) const = default;
};

struct Size {
    int width = 0;
    int height = 0;

    bool operator==(const Size&) const = default;
};

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    static Rect at(Point origin, Size size) {
        return {origin.x, origin.y, size.width, size.height};
    }

    /// The rectangle that includes both corners, given in any order.
    static Rect spanning(Point a, Point b);

    /// One past the last column and row.
    int right() const { return x + width; }
    int bottom() const { return y + height; }

    Point origin() const { return {x, y}; }
    Size size() const { return {width, height}; }
    bool empty() const { return width <= 0 || height <= 0; }

    bool contains(Point p) const { return p.x >= x && p.x < right() && p.y >= y && p.y < bottom(); }
    bool contains(Rect other) const {
        return other.x >= x && other.y >= y && other.right() <= right() &&
               other.bottom() <= bottom();
    }

    Rect moved(int dx, int dy) const { return {x + dx, y + dy, width, height}; }
    Rect intersection(Rect other) const;

    bool operator==(const Rect&) const = default;
};

/// Where something sits in spare room: left or top, the middle, right or bottom.
enum class Align { Start, Centre, End };

/// The offset that aligns `length` in `room`. Negative if it does not fit.
int aligned_offset(Align align, int length, int room);

/// "WxH" or "WxH+X+Y", with sizes above zero.
std::optional<Rect> parse_rect(std::string_view text);

}  // namespace vfd
