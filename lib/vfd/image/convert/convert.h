#pragma once

#include <optional>
#include <utility>
#include <variant>

#include "vfd/image/convert/blocks.h"
#include "vfd/image/convert/dither.h"
#include "vfd/image/convert/flat_palette.h"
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

    /// How many dots the stored width and height of a picture become, before any are cropped.
    Size size_in_dots(Size stored, Orientation orientation) const;

private:
    /// A picture with its orientation settled, and the size in dots that it is to have.
    struct Scaled {
        Picture picture;
        Size size;
        bool is_code = false;  ///< Certainly made of blocks, as a QR code is.
    };

    struct Dithering {
        Dither dither = Dither::Threshold;
        float threshold = 0.5F;  ///< An amount of light.
        bool lights_dark_rim = false;
    };

    /// With a palette goes the rule for flat colours.
    using Method = std::variant<Dithering, FlatPalette>;

    Orientation rotated(Orientation orientation) const;
    Size scaled_size(Size upright) const;
    std::optional<BlockGrid> grid_for(const Picture& picture, Size room, bool animated);
    std::optional<Scaled> in_whole_blocks(const Picture& picture, bool animated);
    Bitmap to_dots(const Scaled& scaled, Rect visible, bool animated);
    Method choose_method(const Scaled& scaled, const Light& light, const Grey& grey, bool animated);
    float threshold_for(const Light& light, const Grey& grey, bool animated);
    Bitmap dither_frame(Grey grey, Dithering method, bool animated);

    ConvertOptions options_;

    // What the earlier frames of an animation settled.
    Size last_size_;
    std::optional<BlockGrid> grid_;
    std::optional<float> animation_threshold_;
    bool animation_is_shaded_ = false;
    bool has_warned_of_segments_ = false;
    DotHolder holder_;
};

}  // namespace vfd
