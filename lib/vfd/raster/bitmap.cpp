#include "vfd/raster/bitmap.h"

#include <algorithm>
#include <functional>

namespace vfd {

Bitmap::Bitmap(Size size, bool lit)
    : size_{std::max(size.width, 0), std::max(size.height, 0)},
      dots_(static_cast<std::size_t>(size_.width) * size_.height, lit ? 1 : 0) {}

void Bitmap::fill(Rect area, bool lit) {
    area = area.intersection(bounds());
    for (int y = area.y; y < area.bottom() && !area.empty(); ++y) {
        std::fill_n(&dots_[index(area.x, y)], area.width, lit ? 1 : 0);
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
    for (int y = area.y; y < area.bottom() && !area.empty(); ++y) {
        const auto from = source.row(y - at.y).subspan(area.x - at.x, area.width);
        std::uint8_t* to = &dots_[index(area.x, y)];
        switch (mix) {
            case Mix::Replace:
                std::copy(from.begin(), from.end(), to);
                break;
            case Mix::Or:
                std::transform(from.begin(), from.end(), to, to, std::bit_or());
                break;
            case Mix::And:
                std::transform(from.begin(), from.end(), to, to, std::bit_and());
                break;
            case Mix::Xor:
                std::transform(from.begin(), from.end(), to, to, std::bit_xor());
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
    Bitmap large({width() * across, height() * down});
    for (int y = 0; y < large.height(); ++y) {
        for (int x = 0; x < large.width(); ++x) {
            large.dots_[large.index(x, y)] = dots_[index(x / across, y / down)];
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
