#pragma once

#include "vfd/image/dither.h"

namespace vfd {

enum class Fit { Shrink, Contain, Cover, Stretch, None };

struct ConvertOptions {
    Size box;
    Fit fit = Fit::Shrink;
    Align align = Align::Centre;
    Align valign = Align::Centre;
    double dot_aspect = 1;  ///< A dot's height over its width.
    int quarter_turns = 0;  ///< Clockwise.
    bool invert = false;
    Dither dither = Dither::Automatic;
    std::optional<float> threshold;  ///< An sRGB level from 0 to 1. Nothing for automatic.
};

/// Turns pictures into dots for a box.
class Converter {
public:
    explicit Converter(const ConvertOptions& options) : options_(options) {}

    /// For the frames of an animation, automatic choices stay as steady as they can.
    Bitmap convert(const Picture& picture, bool animated);

private:
    Size scaled_size(Size upright) const;
    Bitmap to_dots(Grey grey, const Light& light, bool animated);

    ConvertOptions options_;
    std::optional<float> animation_threshold_;
    bool animation_is_shaded_ = false;
};

}  // namespace vfd
