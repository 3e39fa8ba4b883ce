#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vfd/raster/geometry.h"

namespace vfd {

/// How new dots combine with the old ones.
enum class Mix { Replace, Or, And, Xor };

/// A picture of lit and dark dots. Everything clips: outside it, reads are dark and writes are
/// dropped.
class Bitmap {
public:
    Bitmap() = default;
    explicit Bitmap(Size size, bool lit = false);

    int width() const { return size_.width; }
    int height() const { return size_.height; }
    Size size() const { return size_; }
    Rect bounds() const { return Rect::at({}, size_); }

    bool get(int x, int y) const {
        return bounds().contains(Point{x, y}) && dots_[index(x, y)] != 0;
    }
    void set(int x, int y, bool lit = true) {
        if (bounds().contains(Point{x, y})) {
            dots_[index(x, y)] = lit ? 1 : 0;
        }
    }

    /// One row, as a 0 or 1 for each dot. `y` must be inside.
    std::span<const std::uint8_t> row(int y) const {
        return std::span(dots_).subspan(index(0, y), size_.width);
    }

    void fill(Rect area, bool lit);
    void invert(Rect area);

    /// Draws `source`, which must be another bitmap, with its top left at `at`.
    void draw(const Bitmap& source, Point at, Mix mix = Mix::Replace);
    /// The same, changing nothing outside `clip`.
    void draw(const Bitmap& source, Point at, Mix mix, Rect clip);

    /// Moves what is inside `area`. The dots left behind go dark.
    void shift(Rect area, int dx, int dy);

    Bitmap crop(Rect area) const;
    Bitmap inverted() const;
    Bitmap magnified(int across, int down) const;

    int count_lit() const;
    /// The smallest rectangle around the lit dots. Empty if there are none.
    Rect lit_bounds() const;

    bool operator==(const Bitmap&) const = default;

private:
    std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * size_.width + x; }

    Size size_;
    std::vector<std::uint8_t> dots_;
};

}  // namespace vfd
