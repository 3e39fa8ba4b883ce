#include "vfd/image/convert/convert.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "vfd/image/convert/logo.h"

namespace vfd {
namespace {

/// With fewer edges each way, a picture is a plain shape that any scale suits.
constexpr int least_block_edges = 4;

/// This many edges on one grid are no accident. The smallest QR code has 22.
constexpr int certain_block_edges = 12;

/// Pixels to a dot that are enough to tell a plain colour from an edge.
constexpr int working_pixels_a_dot = 4;

Size turned(Size size, Orientation orientation) {
    return orientation.transpose ? Size{size.height, size.width} : size;
}

}  // namespace

Size Converter::scaled_size(Size upright) const {
    constexpr double longest = 1e8;
    const Size box = options_.box;
    const double width = upright.width;
    const double height = upright.height / options_.dot_aspect;
    const auto [contain, cover] = std::minmax({box.width / width, box.height / height});
    double scale = 1;
    switch (options_.fit) {
        case Fit::Stretch:
            return box;
        case Fit::Shrink:
            scale = std::min(contain, 1.0);
            break;
        case Fit::Contain:
            scale = contain;
            break;
        case Fit::Cover:
            scale = cover;
            break;
        case Fit::None:
            break;
    }
    const auto dots = [&](double length) {
        return static_cast<int>(std::lround(std::clamp(length * scale, 1.0, longest)));
    };
    return {dots(width), dots(height)};
}

/// The picture's blocks, if it has any and they fit in `room`.
std::optional<BlockGrid> Converter::grid_for(const Picture& picture, Size room, bool animated) {
    const bool continues = std::exchange(last_size_, picture.size) == picture.size && animated;
    if (!continues || !grid_ || !follows_grid(picture, *grid_)) {
        // A frame that is blocks by chance would make a film jump in size.
        grid_ = find_block_grid(picture, continues ? certain_block_edges : least_block_edges);
    }
    if (!grid_) {
        // A QR code at a pixel for each module may be too large by its margin alone.
        constexpr int qr_margins = 8;
        if (animated || picture.size.width > std::min(room.width, room.height) + qr_margins) {
            return std::nullopt;
        }
        const auto pixels = grid_of_single_pixels(picture);
        return pixels ? trimmed_to_fit(picture, *pixels, room) : std::nullopt;
    }
    const Size blocks = grid_->size();
    if (blocks.width <= room.width && blocks.height <= room.height) {
        return grid_;
    }
    if (!find_block_grid(picture, certain_block_edges)) {
        return std::nullopt;
    }
    auto trimmed = trimmed_to_fit(picture, *grid_, room);
    if (!trimmed && !continues) {
        options_.warn(
            fmt::format("the picture is {}x{} blocks, more than the box has dots, so some merge; a "
                        "QR code will not scan",
                        blocks.width, blocks.height));
    }
    return trimmed;
}

std::optional<Converter::Scaled> Converter::in_whole_blocks(const Picture& picture, bool animated) {
    const Size box = options_.box;
    const auto grid = grid_for(picture, turned(box, picture.orientation), animated);
    if (!grid) {
        return std::nullopt;
    }
    const Size blocks = turned(grid->size(), picture.orientation);
    const auto size_at = [&](int dots_across) {
        const int dots_down =
            std::max(1, static_cast<int>(std::lround(dots_across / options_.dot_aspect)));
        return Size{blocks.width * dots_across, blocks.height * dots_down};
    };
    int dots_across = box.width / blocks.width;
    while (dots_across > 1 && size_at(dots_across).height > box.height) {
        --dots_across;
    }
    // Large blocks show that few colours are plain ones. With many colours, they would pass the
    // blends along a smooth edge off as shading, so it is judged as it was before enlargement.
    Picture redrawn = redraw_blocks(picture, *grid, working_pixels_a_dot);
    if (!measure_tones(Light(redrawn, options_.invert)).is_flat) {
        redrawn = redraw_blocks(picture, *grid, 1);
    }
    return Scaled{redrawn, size_at(dots_across)};
}

Bitmap Converter::convert(const Picture& picture, bool animated) {
    Scaled scaled{picture};
    for (int turn = 0; turn < options_.quarter_turns; ++turn) {
        scaled.picture.orientation = scaled.picture.orientation.turned_clockwise();
    }
    const Size upright = turned(picture.size, scaled.picture.orientation);
    scaled.size = scaled_size(upright);
    const bool keeps_all = options_.fit == Fit::Shrink || options_.fit == Fit::Contain;
    if (keeps_all && scaled.size.width < upright.width) {
        scaled = in_whole_blocks(scaled.picture, animated).value_or(scaled);
    }
    Bitmap box(options_.box);
    const Rect placed =
        Rect::at({aligned_offset(options_.align, scaled.size.width, box.width()),
                  aligned_offset(options_.valign, scaled.size.height, box.height())},
                 scaled.size);
    const Rect shown = placed.intersection(box.bounds());
    box.draw(to_dots(scaled, shown.moved(-placed.x, -placed.y), animated), shown.origin());
    return box;
}

Bitmap Converter::to_dots(const Scaled& scaled, Rect visible, bool animated) {
    constexpr float half_a_level = 0.5F / 255;
    const Picture& picture = scaled.picture;
    const Light light(picture, options_.invert);
    Grey grey = resample(light, picture.orientation, scaled.size, visible);
    if (options_.threshold) {
        return dither(std::move(grey), Dither::Threshold,
                      light_of(*options_.threshold - half_a_level));
    }
    const bool is_chosen_dither =
        options_.dither != Dither::Automatic && options_.dither != Dither::Threshold;
    // On transparency, black may be a part of a logo.
    if (is_one_bit(grey) && (!picture.has_alpha() || is_chosen_dither || animation_is_shaded_)) {
        return dither_frame(std::move(grey), Dither::Threshold, 0.5F, animated);
    }
    if (is_chosen_dither) {
        return dither_frame(std::move(grey), options_.dither, 0, animated);
    }
    if (animation_is_shaded_) {
        return dither_frame(std::move(grey), Dither::Ordered, 0, animated);
    }
    const Tones tones = measure_tones(light);
    const Size upright = turned(picture.size, picture.orientation);
    const int pixels_a_dot =
        std::min(upright.width / scaled.size.width, upright.height / scaled.size.height);
    const int step = std::max(1, pixels_a_dot / working_pixels_a_dot);
    if (const auto logo = separate_logo_shapes(light, tones.threshold, step)) {
        grey = resample(Light(*logo, false), picture.orientation, scaled.size, visible);
        const float threshold = threshold_for(grey, {.threshold = 0.5F}, false);
        return dither_frame(std::move(grey), Dither::Threshold, threshold, animated);
    }
    if (is_one_bit(grey)) {
        return dither_frame(std::move(grey), Dither::Threshold, 0.5F, animated);
    }
    if (options_.dither == Dither::Automatic && !tones.is_flat) {
        animation_is_shaded_ = animated;
        return dither_frame(std::move(grey), animated ? Dither::Ordered : Dither::FloydSteinberg, 0,
                            animated);
    }
    const float threshold = threshold_for(grey, tones, animated);
    return dither_frame(std::move(grey), Dither::Threshold, threshold, animated);
}

float Converter::threshold_for(const Grey& grey, const Tones& tones, bool animated) {
    // A smaller change would only make edges shimmer; a larger one is a new scene.
    constexpr float new_scene_ratio = 1.5F;
    // Lines far thinner than a dot would all fall on one side of the source's threshold.
    const auto [darkest, brightest] = std::minmax_element(grey.light.begin(), grey.light.end());
    const bool parts_them = *darkest < tones.threshold && *brightest >= tones.threshold;
    const float threshold = parts_them ? tones.threshold : automatic_threshold(grey.light);
    if (!animated || !tones.is_flat) {
        return threshold;
    }
    const float last = animation_threshold_.value_or(threshold);
    const bool is_same_scene =
        last < threshold * new_scene_ratio && threshold < last * new_scene_ratio;
    animation_threshold_ = is_same_scene ? last : threshold;
    return *animation_threshold_;
}

Bitmap Converter::dither_frame(Grey grey, Dither method, float threshold, bool animated) {
    // Error diffusion has no fixed threshold for a dot to be held near.
    if (animated && options_.hold && (method == Dither::Ordered || method == Dither::Threshold)) {
        return holder_.dither(grey, method, threshold);
    }
    return dither(std::move(grey), method, threshold);
}

}  // namespace vfd
