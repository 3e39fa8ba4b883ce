#include "vfd/image/convert/dark_rim.h"

#include <algorithm>

namespace vfd {

void light_dark_rim(Grey& grey, const Picture& picture, Size scaled, Rect visible) {
    // With less light, a dither's dots are too far apart to show a shape.
    constexpr float darkest_shown = 0.2F;
    const auto add_row = [&](Point start, float weight, std::span<std::vector<float>> sums) {
        for (float& sum : sums.front()) {
            sum += weight * static_cast<float>(picture.colour(start.x++, start.y)[3]) / 255;
        }
    };
    const Grey opacity = resample_planes(picture, 1, add_row, scaled, visible).front();
    for_each_dot(grey.size, [&](Point at) {
        const float least_nearby =
            std::min({opacity.nearest(at.x - 1, at.y), opacity.nearest(at.x + 1, at.y),
                      opacity.nearest(at.x, at.y - 1), opacity.nearest(at.x, at.y + 1)});
        if (opacity.at(at) >= 0.5F && least_nearby < 0.5F &&
            grey.at(at) < darkest_shown * opacity.at(at)) {
            grey.at(at) = 1;
        }
    });
}

}  // namespace vfd
