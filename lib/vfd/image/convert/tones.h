#pragma once

#include <array>
#include <span>
#include <vector>

#include "vfd/image/picture.h"

namespace vfd {

/// From an sRGB level between 0 and 1 to linear light.
float light_of(float level);

/// And back, to the nearest of 256 levels.
float level_of(float light);

/// How much light each pixel of a picture gives, from 0 to 1. Transparent is dark, but a picture
/// of one colour on transparency is lit by its alpha.
class Light {
public:
    /// `picture` must outlive it.
    Light(const Picture& picture, bool invert);

    const Picture& picture() const { return *picture_; }
    Size size() const { return picture_->size; }
    bool is_inverted() const { return invert_; }
    bool is_by_alpha() const { return by_alpha_; }

    /// The light of a pixel of this colour.
    float of(Rgba colour) const;

    /// Adds the light of the pixels from `start` to the right, times `weight`, to `sums`.
    void add_row(Point start, float weight, std::span<float> sums) const;

private:
    float of_pixel(const Byte* pixel, int channels) const;

    const Picture* picture_;
    const std::array<float, 256>* light_by_level_;
    bool invert_;
    bool by_alpha_;
};

/// Calls `visit(x, y)` for some thousands of a picture's pixels, spread evenly.
template <class Visit>
void for_sampled_pixels(Size size, Visit visit) {
    constexpr int samples_a_side = 160;
    // Odd steps do not lock onto a pattern of alternate pixels.
    for (int y = 0; y < size.height; y += size.height / samples_a_side | 1) {
        for (int x = 0; x < size.width; x += size.width / samples_a_side | 1) {
            visit(x, y);
        }
    }
}

/// Otsu's threshold for a sample of the picture's pixels, as an amount of light.
float automatic_threshold(const Light& light);

/// The same for these amounts of light.
float automatic_threshold(std::span<const float> light);

}  // namespace vfd
