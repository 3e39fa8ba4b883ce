#include "vfd/image/convert/convert.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "vfd/image/convert/dark_rim.h"
#include "vfd/image/convert/flat_picture.h"

namespace vfd {
namespace {

/// With fewer edges each way, a picture is a plain shape that any scale suits.
constexpr int least_block_edges = 4;

/// Pixels to a dot that are enough to tell a plain colour from an edge.
constexpr int working_pixels_a_dot = 4;

Size turned(Size size, Orientation orientation) {
    return orientation.transpose ? Size{size.height, size.width} : size;
}

}  // namespace

Orientation Converter::rotated(Orientation orientation) const {
    for (int turn = 0; turn < options_.quarter_turns; ++turn) {
        orientation = orientation.turned_clockwise();
    }
    return orientation;
}

Size Converter::size_in_dots(Size stored, Orientation orientation) const {
    return turned(scaled_size(turned(stored, rotated(orientation))), rotated(orientation));
}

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
    if (grid_->edge_count < certain_block_edges) {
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
    // A smooth picture that was enlarged is judged as it was before. At a pixel for each block, a
    // code is all edges, and needs larger blocks to show that its colours are flat.
    Picture redrawn = redraw_blocks(picture, *grid, 1);
    if (!FlatPalette::of(redrawn)) {
        redrawn = redraw_blocks(picture, *grid, working_pixels_a_dot);
    }
    return Scaled{redrawn, size_at(dots_across), grid->edge_count >= certain_block_edges};
}

Bitmap Converter::convert(const Picture& picture, bool animated) {
    Scaled scaled{picture};
    scaled.picture.orientation = rotated(picture.orientation);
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
    const Light light(scaled.picture, options_.invert);
    Grey grey = resample(light, scaled.size, visible);
    const Method method = choose_method(scaled, light, grey, animated);
    if (const auto* palette = std::get_if<FlatPalette>(&method)) {
        const FlatPicture flat(light, *palette, scaled.size, visible);
        if (!has_warned_of_segments_ && flat.hides_a_reading()) {
            has_warned_of_segments_ = true;
            options_.warn(
                "a row of shapes in different colours comes out alike; if it is a meter, "
                "choose what is lit with --threshold");
        }
        return flat.outlined(dither_frame(flat.lit_share(), {}, animated));
    }
    const auto dithering = std::get<Dithering>(method);
    if (dithering.lights_dark_rim) {
        light_dark_rim(grey, scaled.picture, scaled.size, visible);
    }
    return dither_frame(std::move(grey), dithering, animated);
}

Converter::Method Converter::choose_method(const Scaled& scaled, const Light& light,
                                           const Grey& grey, bool animated) {
    constexpr float half_a_level = 0.5F / 255;
    if (options_.threshold) {
        return Dithering{.threshold = light_of(*options_.threshold - half_a_level)};
    }
    if (options_.dither == Dither::Threshold) {
        return Dithering{.threshold = threshold_for(light, grey, animated)};
    }
    if (options_.dither != Dither::Automatic) {
        return Dithering{options_.dither};
    }
    // On transparency, black may be a part of a logo.
    const bool is_exact = is_one_bit(grey);
    const bool may_be_flat = !animation_is_shaded_ && (!is_exact || scaled.picture.has_alpha());
    if (const auto palette = may_be_flat ? FlatPalette::of(scaled.picture) : std::nullopt) {
        // A code in outlines would not scan, however pale its ink.
        if (scaled.is_code && palette->colours().size() == 2 && !scaled.picture.has_alpha()) {
            return Dithering{.threshold = automatic_threshold(light)};
        }
        return *palette;
    }
    animation_is_shaded_ = animated && (animation_is_shaded_ || !is_exact);
    return Dithering{
        .dither = animated ? Dither::Ordered : Dither::FloydSteinberg,
        .lights_dark_rim = !is_exact && scaled.picture.has_alpha() && !light.is_by_alpha()};
}

float Converter::threshold_for(const Light& light, const Grey& grey, bool animated) {
    // A smaller change would only make edges shimmer; a larger one is a new scene.
    constexpr float new_scene_ratio = 1.5F;
    float threshold = automatic_threshold(light);
    // Lines far thinner than a dot would all fall on one side of the source's threshold.
    const auto [darkest, brightest] = std::minmax_element(grey.values.begin(), grey.values.end());
    if (*darkest >= threshold || *brightest < threshold) {
        threshold = automatic_threshold(grey.values);
    }
    const float last = animated ? animation_threshold_.value_or(threshold) : threshold;
    const bool is_same_scene =
        last < threshold * new_scene_ratio && threshold < last * new_scene_ratio;
    animation_threshold_ = is_same_scene ? last : threshold;
    return *animation_threshold_;
}

Bitmap Converter::dither_frame(Grey grey, Dithering method, bool animated) {
    // Error diffusion has no fixed threshold for a dot to be held near, and a level that the user
    // gave is obeyed to the dot.
    const bool can_hold =
        (method.dither == Dither::Ordered || method.dither == Dither::Threshold) &&
        !options_.threshold;
    if (animated && options_.hold && can_hold) {
        return holder_.dither(grey, method.dither, method.threshold);
    }
    return dither(std::move(grey), method.dither, method.threshold);
}

}  // namespace vfd
