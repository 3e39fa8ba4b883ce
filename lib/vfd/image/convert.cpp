#include "vfd/image/convert.h"

#include <algorithm>
#include <cmath>

namespace vfd {

Size Converter::scaled_size(Size upright) const {
    constexpr double longest = 1e8;
    const Size box = options_.box;
    if (options_.fit == Fit::Stretch) {
        return box;
    }
    const double width = upright.width;
    const double height = upright.height / options_.dot_aspect;
    const auto [contain, cover] = std::minmax({box.width / width, box.height / height});
    const double scale = options_.fit == Fit::None      ? 1
                         : options_.fit == Fit::Cover   ? cover
                         : options_.fit == Fit::Contain ? contain
                                                        : std::min(contain, 1.0);
    const auto dots = [&](double length) {
        return static_cast<int>(std::lround(std::clamp(length * scale, 1.0, longest)));
    };
    return {dots(width), dots(height)};
}

Bitmap Converter::convert(const Picture& picture, bool animated) {
    Orientation orientation = picture.orientation;
    for (int turn = 0; turn < options_.quarter_turns; ++turn) {
        orientation = orientation.turned_clockwise();
    }
    const Size scaled = scaled_size(
        orientation.transpose ? Size{picture.size.height, picture.size.width} : picture.size);
    Bitmap box(options_.box);
    const Rect placed = Rect::at({aligned_offset(options_.align, scaled.width, box.width()),
                                  aligned_offset(options_.valign, scaled.height, box.height())},
                                 scaled);
    const Rect shown = placed.intersection(box.bounds());
    const Light light(picture, options_.invert);
    box.draw(to_dots(resample(light, orientation, scaled, shown.moved(-placed.x, -placed.y)), light,
                     animated),
             shown.origin());
    return box;
}

Bitmap Converter::to_dots(Grey grey, const Light& light, bool animated) {
    constexpr float half_a_level = 0.5F / 255;
    if (options_.threshold) {
        return dither(std::move(grey), Dither::Threshold,
                      light_of(*options_.threshold - half_a_level));
    }
    const auto is_black_or_white = [](float value) { return value < 1e-4F || value > 1 - 1e-4F; };
    if (std::all_of(grey.light.begin(), grey.light.end(), is_black_or_white)) {
        return dither(std::move(grey), Dither::Threshold, 0.5F);
    }
    if (options_.dither != Dither::Automatic && options_.dither != Dither::Threshold) {
        return dither(std::move(grey), options_.dither, 0);
    }
    const Tones tones = animation_is_shaded_ ? Tones{} : measure_tones(light);
    if (options_.dither == Dither::Automatic && !tones.is_flat) {
        animation_is_shaded_ = animated;
        return dither(std::move(grey), animated ? Dither::Ordered : Dither::FloydSteinberg, 0);
    }
    // Lines far thinner than a dot would all fall on one side of the source's threshold.
    const auto [darkest, brightest] = std::minmax_element(grey.light.begin(), grey.light.end());
    const bool parts_them = *darkest < tones.threshold && *brightest >= tones.threshold;
    float threshold = parts_them ? tones.threshold : automatic_threshold(grey.light);
    if (animated && tones.is_flat) {
        // A small change would only make edges shimmer; a large one is a new scene.
        const float held = animation_threshold_.value_or(threshold);
        threshold = held < threshold * 1.5F && threshold < held * 1.5F ? held : threshold;
        animation_threshold_ = threshold;
    }
    return dither(std::move(grey), Dither::Threshold, threshold);
}

}  // namespace vfd
