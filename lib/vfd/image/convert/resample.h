#pragma once

#include <algorithm>
#include <vector>

#include "vfd/image/convert/tones.h"

namespace vfd {

/// Linear light, from 0 to 1, in rows.
struct Grey {
    Size size;
    std::vector<float> light;

    float& at(int x, int y) { return light[static_cast<std::size_t>(y) * size.width + x]; }
    float at(int x, int y) const { return light[static_cast<std::size_t>(y) * size.width + x]; }
};

/// Allowing for rounding in the mean of an area.
inline bool is_black_or_white(float light) {
    return light < 1e-4F || light > 1 - 1e-4F;
}

inline bool is_one_bit(const Grey& grey) {
    return std::all_of(grey.light.begin(), grey.light.end(), is_black_or_white);
}

/// The `visible` part of the picture, once it is oriented and scaled to `scaled`. Each dot is the
/// mean of the area that it covers, which keeps edges sharp and needs one source row at a time.
Grey resample(const Light& source, Orientation orientation, Size scaled, Rect visible);

}  // namespace vfd
