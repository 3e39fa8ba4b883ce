#pragma once

#include <array>
#include <span>
#include <vector>

#include "vfd/image/picture.h"

namespace vfd {

/// From an sRGB level between 0 and 1 to linear light.
float light_of(float level);

/// How much light each pixel of a picture gives, from 0 to 1. Transparent is dark, but a picture
/// of one colour on transparency is lit by its alpha.
class Light {
public:
    /// `picture` must outlive it.
    Light(const Picture& picture, bool invert);

    const Picture& picture() const { return *picture_; }
    Size size() const { return picture_->size; }

    /// The light of a pixel of this colour.
    float of(Rgba colour) const;

    /// Fills `out` with row `y` from column `x`.
    void row(int x, int y, std::span<float> out) const;

private:
    float of_pixel(const Byte* pixel, int channels) const;

    const Picture* picture_;
    const std::array<float, 256>* light_by_level_;
    bool invert_;
    bool by_alpha_;
};

/// What a sample of the pixels says about a picture.
struct Tones {
    bool is_flat = false;    ///< A few plain colours with sharp edges, as in a logo.
    float threshold = 0.5F;  ///< The light that best parts its dark from its bright.
};

Tones measure_tones(const Light& light);

/// Otsu's threshold for these amounts of light.
float automatic_threshold(std::span<const float> light);

}  // namespace vfd
