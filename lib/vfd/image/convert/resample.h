#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "vfd/image/convert/tones.h"

namespace vfd {

/// A value for each dot, in rows.
template <class Value>
struct Plane {
    Size size;
    std::vector<Value> values;

    Plane() = default;
    explicit Plane(Size dots, Value value = {})
        : size(dots), values(static_cast<std::size_t>(dots.width) * dots.height, value) {}

    Value& at(int x, int y) { return values[static_cast<std::size_t>(y) * size.width + x]; }
    Value at(int x, int y) const { return values[static_cast<std::size_t>(y) * size.width + x]; }
    Value& at(Point dot) { return at(dot.x, dot.y); }
    Value at(Point dot) const { return at(dot.x, dot.y); }

    /// Past the edge, the value of the dot on it.
    Value nearest(int x, int y) const {
        return at(std::clamp(x, 0, size.width - 1), std::clamp(y, 0, size.height - 1));
    }
};

template <class Visit>
void for_each_dot(Size size, Visit visit) {
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            visit(Point{x, y});
        }
    }
}

/// Linear light, or a share of a dot's area, from 0 to 1.
using Grey = Plane<float>;

/// Allowing for rounding in the mean of an area.
inline bool is_black_or_white(float light) {
    return light < 1e-4F || light > 1 - 1e-4F;
}

inline bool is_one_bit(const Grey& grey) {
    return std::all_of(grey.values.begin(), grey.values.end(), is_black_or_white);
}

/// Adds a row of pixels from `start` on, times `weight`, to a row of sums for each plane.
using AddRow = std::function<void(Point start, float weight, std::span<std::vector<float>> sums)>;

/// The `visible` part of the picture, once it is oriented and scaled to `scaled`. Each dot is the
/// mean of the area that it covers, which keeps edges sharp and needs one source row at a time.
std::vector<Grey> resample_planes(const Picture& picture, std::size_t planes, const AddRow& add_row,
                                  Size scaled, Rect visible);

/// The same for the one plane of a picture's light.
Grey resample(const Light& source, Size scaled, Rect visible);

}  // namespace vfd
