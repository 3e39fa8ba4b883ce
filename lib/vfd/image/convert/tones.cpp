#include "vfd/image/convert/tones.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vfd {
namespace {

constexpr int levels = 256;
using Histogram = std::array<double, levels>;

const std::array<float, levels>& light_by_level() {
    static const auto table = [] {
        std::array<float, levels> light{};
        for (int level = 0; level < levels; ++level) {
            light[level] = light_of(static_cast<float>(level) / (levels - 1));
        }
        light.back() = 1;
        return light;
    }();
    return table;
}

int nearest_level(float light) {
    const auto& table = light_by_level();
    const auto* found = std::lower_bound(table.begin(), table.end() - 1, light - 1e-5F);
    return static_cast<int>(found - table.begin());
}

bool is_icon_of_one_colour(const Picture& picture) {
    constexpr int visible_alpha = 64;  // Fainter pixels' colours are mostly rounding noise.
    constexpr int tolerance = 24;
    const int alpha = picture.channels - 1;
    const Byte* colour = nullptr;
    bool transparent = false;
    for (const Byte* pixel = picture.pixel(0, 0); pixel != picture.pixel(0, picture.size.height);
         pixel += picture.channels) {
        transparent = transparent || pixel[alpha] < 255;
        if (pixel[alpha] >= visible_alpha) {
            colour = colour != nullptr ? colour : pixel;
            if (!std::equal(pixel, pixel + alpha, colour,
                            [](int a, int b) { return std::abs(a - b) <= tolerance; })) {
                return false;
            }
        }
    }
    return transparent;
}

double total_of(std::span<const double> counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
}

/// The first bright level, by Otsu's method. 0 if there is only one level.
int otsu_split(const Histogram& counts) {
    const double total = total_of(counts);
    double total_sum = 0;
    for (int level = 0; level < levels; ++level) {
        total_sum += level * counts[level];
    }
    int best = 0;
    double most = 0;
    double dark = 0;
    double dark_sum = 0;
    for (int split = 1; split < levels; ++split) {
        dark += counts[split - 1];
        dark_sum += (split - 1) * counts[split - 1];
        if (dark > 0 && dark < total) {
            const double distance = dark_sum / dark - (total_sum - dark_sum) / (total - dark);
            const double spread = dark * (total - dark) * distance * distance;
            best = spread > most ? split : best;
            most = std::max(most, spread);
        }
    }
    return best;
}

/// Half way, in light, between the common levels on either side of the split. An edge between
/// them then stays where it was when the picture is scaled.
std::optional<float> threshold_of(const Histogram& counts) {
    constexpr int least_contrast = 16;
    const int split = otsu_split(counts);
    if (split == 0) {
        return std::nullopt;
    }
    const auto nearest_common = [&](int from, int step, std::span<const double> side) {
        const double common = *std::max_element(side.begin(), side.end()) / 8;
        while (counts[from] < common) {
            from += step;
        }
        return from;
    };
    const std::span all(counts);
    const auto lit = [](double count) { return count > 0; };
    const auto extent = std::find_if(all.rbegin(), all.rend(), lit).base() -
                        std::find_if(all.begin(), all.end(), lit);
    if (extent < least_contrast) {
        return std::nullopt;
    }
    return (light_by_level()[nearest_common(split - 1, -1, all.first(split))] +
            light_by_level()[nearest_common(split, 1, all.subspan(split))]) /
           2;
}

}  // namespace

float light_of(float level) {
    return level <= 0.04045F ? level / 12.92F : std::pow((level + 0.055F) / 1.055F, 2.4F);
}

float level_of(float light) {
    return static_cast<float>(nearest_level(light)) / (levels - 1);
}

Light::Light(const Picture& picture, bool invert)
    : picture_(&picture),
      light_by_level_(&light_by_level()),
      invert_(invert),
      by_alpha_(picture.has_alpha() && is_icon_of_one_colour(picture)) {}

inline float Light::of_pixel(const Byte* pixel, int channels) const {
    const int flip = invert_ ? 0xFF : 0;
    if (by_alpha_) {
        return static_cast<float>(pixel[channels - 1] ^ flip) / 255;
    }
    const auto& light = *light_by_level_;
    float value = light[pixel[0] ^ flip];
    if (channels >= 3) {
        value =
            0.2126F * value + 0.7152F * light[pixel[1] ^ flip] + 0.0722F * light[pixel[2] ^ flip];
    }
    const bool has_alpha = channels % 2 == 0;
    return has_alpha ? value * (static_cast<float>(pixel[channels - 1]) / 255) : value;
}

float Light::of(Rgba colour) const {
    return of_pixel(colour.data(), 4);
}

void Light::add_row(Point start, float weight, std::span<float> sums) const {
    const int channels = picture_->channels;
    const Byte* pixel = picture_->pixel(start.x, start.y);
    for (float& sum : sums) {
        sum += of_pixel(pixel, channels) * weight;
        pixel += channels;
    }
}

float automatic_threshold(const Light& light) {
    std::vector<float> sample;
    for_sampled_pixels(light.size(), [&](int x, int y) {
        sample.push_back(light.of(light.picture().colour(x, y)));
    });
    return automatic_threshold(sample);
}

float automatic_threshold(std::span<const float> light) {
    Histogram counts{};
    for (const float value : light) {
        ++counts[nearest_level(value)];
    }
    return threshold_of(counts).value_or(light_of(0.5F));
}

}  // namespace vfd
