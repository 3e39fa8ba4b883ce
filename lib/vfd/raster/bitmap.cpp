#include "vfd/raster/bitmap.h"

#include <algorithm>
#include <functional>

namespace vfd {

Bitmap::Bitmap(Size size, bool lit)
    : size_{std::max(size.width, 0), std::max(size.height, 0)},
      dots_(static_cast<std::size_t>(size_.width) * size_.height, lit ? 1 : 0) {}

void Bitmap::fill(Rect area, bool lit) {
    area = area.intersection(bounds());
    if (area.empty()) {
        return;
    }
    for (int y = area.y; y < area.bottom(); ++y) {
        std::fill_n(&dots_[index(area.x, y)], area.width, static_cast<std::uint8_t>(lit ? 1 : 0));
    }
}

void Bitmap::invert(Rect area) {
    area = area.intersection(bounds());
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            dots_[index(x, y)] ^= 1;
        }
    }
}

void Bitmap::draw(const Bitmap& source, Point at, Mix mix) {
    draw(source, at, mix, bounds());
}

void Bitmap::draw(const Bitmap& source, Point at, Mix mix, Rect clip) {
    const Rect area = Rect::at(at, source.size()).intersection(clip).intersection(bounds());
    if (area.empty()) {
        return;
    }
    const std::size_t width = area.width;
    const std::size_t from_stride = source.size_.width;
    const std::size_t to_stride = size_.width;
    const std::uint8_t* first_from = &source.dots_[source.index(area.x - at.x, area.y - at.y)];
    std::uint8_t* first_to = &dots_[index(area.x, area.y)];
    for (std::size_t row = 0, rows = area.height; row < rows; ++row) {
        const std::uint8_t* from = first_from + row * from_stride;
        std::uint8_t* to = first_to + row * to_stride;
        switch (mix) {
            case Mix::Replace:
                std::copy_n(from, width, to);
                break;
            case Mix::Or:
                std::transform(from, from + width, to, to, std::bit_or());
                break;
            case Mix::And:
                std::transform(from, from + width, to, to, std::bit_and());
                break;
            case Mix::Xor:
                std::transform(from, from + width, to, to, std::bit_xor());
                break;
        }
    }
}

void Bitmap::shift(Rect area, int dx, int dy) {
    const Bitmap content = crop(area);
    fill(area, false);
    draw(content, {area.x + dx, area.y + dy}, Mix::Replace, area);
}

Bitmap Bitmap::crop(Rect area) const {
    Bitmap part(area.size());
    part.draw(*this, {-area.x, -area.y});
    return part;
}

Bitmap Bitmap::inverted() const {
    Bitmap negative = *this;
    negative.invert(bounds());
    return negative;
}

Bitmap Bitmap::magnified(int across, int down) const {
    if (across == 1 && down == 1) {
        return *this;
    }
    Bitmap large({width() * across, height() * down});
    if (large.dots_.empty()) {
        return large;
    }
    for (int y = 0; y < height(); ++y) {
        std::uint8_t* first_row = &large.dots_[large.index(0, y * down)];
        std::uint8_t* to = first_row;
        for (const std::uint8_t dot : row(y)) {
            to = std::fill_n(to, across, dot);
        }
        for (int copy = 1; copy < down; ++copy) {
            to = std::copy_n(first_row, large.width(), to);
        }
    }
    return large;
}

int Bitmap::count_lit() const {
    return static_cast<int>(std::count(dots_.begin(), dots_.end(), 1));
}

Rect Bitmap::lit_bounds() const {
    Point first{width(), height()};
    Point last{-1, -1};
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            if (dots_[index(x, y)] != 0) {
                first = {std::min(first.x, x), std::min(first.y, y)};
                last = {std::max(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? Rect{} : Rect::spanning(first, last);
}

}  // namespace vfd
