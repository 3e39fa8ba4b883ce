#include "vfd/image/convert/colour.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace vfd {
namespace {

using ColourStep = std::array<float, 4>;

ColourStep step_between(Rgba from, Rgba to) {
    const auto channel = [&](int i) {
        return static_cast<float>(to[i] * to[3] - from[i] * from[3]) / 255;
    };
    return {channel(0), channel(1), channel(2), static_cast<float>(to[3] - from[3])};
}

float dot_product(const ColourStep& a, const ColourStep& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

}  // namespace

float distance_between(Rgba a, Rgba b) {
    const ColourStep step = step_between(a, b);
    return std::sqrt(dot_product(step, step));
}

float contrast_between(Rgba a, Rgba b) {
    const auto [least, most] = std::ranges::minmax(step_between(a, b));
    return std::max(-least, most);
}

Blend nearest_blend(Rgba pixel, Rgba first, Rgba second) {
    const ColourStep line = step_between(first, second);
    const ColourStep to_pixel = step_between(first, pixel);
    const float length = dot_product(line, line);
    const float along = dot_product(to_pixel, line);
    const float share = length > 0 ? std::clamp(along / length, 0.0F, 1.0F) : 0;
    const float squared = dot_product(to_pixel, to_pixel) - share * (2 * along - share * length);
    return {share, std::sqrt(std::max(0.0F, squared))};
}

}  // namespace vfd
