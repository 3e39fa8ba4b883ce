#pragma once

#include "vfd/image/picture.h"

// Distances between colours, in levels. They are measured with red, green and blue multiplied by
// alpha, so that a blend of two colours lies on the straight line between them.

namespace vfd {

/// A JPEG's noise stays within this distance.
inline constexpr float same_colour = 20;

float distance_between(Rgba a, Rgba b);

inline bool is_same_colour(Rgba a, Rgba b) {
    if (a[3] != 255 || b[3] != 255) {
        return a == b || distance_between(a, b) <= same_colour;
    }
    // Most pixels are opaque, and need no division or root.
    const auto squared = [&](int channel) {
        return (a[channel] - b[channel]) * (a[channel] - b[channel]);
    };
    return squared(0) + squared(1) + squared(2) <= static_cast<int>(same_colour * same_colour);
}

inline bool is_clear(Rgba colour) {
    return is_same_colour(colour, Rgba{});
}

/// The greatest difference in any one channel.
float contrast_between(Rgba a, Rgba b);

struct Blend {
    float share = 0;     ///< Of the second colour.
    float distance = 0;  ///< From the pixel that it stands for.
};

/// The blend of two colours that is nearest to `pixel`.
Blend nearest_blend(Rgba pixel, Rgba first, Rgba second);

}  // namespace vfd
