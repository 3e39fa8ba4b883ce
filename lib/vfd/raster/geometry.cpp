#include "vfd/raster/geometry.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "vfd/base/strings.h"

namespace vfd {

Rect Rect::spanning(Point a, Point b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::abs(a.x - b.x) + 1,
            std::abs(a.y - b.y) + 1};
}

Rect Rect::intersection(Rect other) const {
    const int left = std::max(x, other.x);
    const int top = std::max(y, other.y);
    return {left, top, std::max(0, std::min(right(), other.right()) - left),
            std::max(0, std::min(bottom(), other.bottom()) - top)};
}

int aligned_offset(Align align, int length, int room) {
    if (align == Align::Start) {
        return 0;
    }
    return align == Align::End ? room - length : (room - length) / 2;
}

std::optional<Rect> parse_rect(std::string_view text) {
    constexpr long long largest = 1'000'000;
    constexpr std::array<std::string_view, 4> followed_by{"xX", "+", "+", ""};
    std::array<int, 4> numbers{};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const std::size_t end = text.find_first_of(followed_by[i]);
        const auto number = parse_integer(text.substr(0, end));
        if (!number || *number < (i < 2 ? 1 : 0) || *number > largest) {
            return std::nullopt;
        }
        numbers[i] = static_cast<int>(*number);
        if (end == std::string_view::npos) {
            if (i % 2 == 0) {
                return std::nullopt;
            }
            break;
        }
        text.remove_prefix(end + 1);
    }
    return Rect{numbers[2], numbers[3], numbers[0], numbers[1]};
}

}  // namespace vfd
