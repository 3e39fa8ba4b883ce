#include "vfd/font/overlay.h"

#include <algorithm>
#include <climits>
#include <optional>
#include <utility>

#include "vfd/font/font_file.h"

namespace vfd {
namespace {

/// From the pen. `y` is a row of the line.
Rect ink_in_row(const Glyph& glyph, int y) {
    return glyph.dots.crop({0, y - glyph.offset.y, glyph.dots.width(), 1})
        .lit_bounds()
        .moved(glyph.offset.x, 0);
}

}  // namespace

void overlay(Glyph& whole, const Glyph& part, Point pen) {
    const Rect added = Rect::at(part.offset, part.dots.size()).moved(pen.x, pen.y);
    const Rect had =
        whole.dots.bounds().empty() ? added : Rect::at(whole.offset, whole.dots.size());
    // A font may put a mark any distance away, and text may pile up any number of them.
    constexpr int reach = 2 * largest_glyph_side;
    const Point corner{std::max(std::min(had.x, added.x), had.x - reach),
                       std::max(std::min(had.y, added.y), had.y - reach)};
    Bitmap both({std::min(std::max(had.right(), added.right()) - corner.x, 2 * reach),
                 std::min(std::max(had.bottom(), added.bottom()) - corner.y, 2 * reach)});
    both.draw(whole.dots, {had.x - corner.x, had.y - corner.y});
    both.draw(part.dots, {added.x - corner.x, added.y - corner.y}, Mix::Or);
    whole.dots = std::move(both);
    whole.offset = corner;
}

void append_closely(Glyph& whole, const Glyph& part) {
    constexpr int widest_kept_gap = 2;
    std::optional<int> gap;
    for (int y = 0; y < part.dots.height(); ++y) {
        const Rect left = ink_in_row(whole, y + part.offset.y);
        const Rect right = ink_in_row(part, y + part.offset.y);
        if (!left.empty() && !right.empty()) {
            gap = std::min(gap.value_or(INT_MAX), whole.advance + right.x - left.right());
        }
    }
    const int pen = whole.advance - (gap > widest_kept_gap ? *gap - 1 : 0);
    overlay(whole, part, {pen, 0});
    whole.advance = std::max(whole.advance, pen + part.advance);
}

}  // namespace vfd
