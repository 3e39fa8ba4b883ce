#pragma once

#include "vfd/image/convert/blocks.h"
#include "vfd/image/convert/dither.h"
#include "vfd/image/convert/hold.h"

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
    bool hold = true;                ///< In an animation, keep dots from flipping with noise.
    Warn warn = ignore_warning;
};

/// Turns pictures into dots for a box.
class Converter {
public:
    explicit Converter(ConvertOptions options) : options_(std::move(options)) {}

    /// For the frames of an animation, automatic choices stay as steady as they can.
    Bitmap convert(const Picture& picture, bool animated);

private:
    /// A picture with its orientation settled, and the size in dots that it is to have.
    struct Scaled {
        Picture picture;
        Size size;
    };

    Size scaled_size(Size upright) const;
    std::optional<BlockGrid> grid_for(const Picture& picture, Size room, bool animated);
    std::optional<Scaled> in_whole_blocks(const Picture& picture, bool animated);
    Bitmap to_dots(const Scaled& scaled, Rect visible, bool animated);
    float threshold_for(const Grey& grey, const Tones& tones, bool animated);
    Bitmap dither_frame(Grey grey, Dither method, float threshold, bool animated);

    ConvertOptions options_;

    // What the earlier frames of an animation settled.
    Size last_size_;
    std::optional<BlockGrid> grid_;
    std::optional<float> animation_threshold_;
    bool animation_is_shaded_ = false;
    DotHolder holder_;
};

}  // namespace vfd
