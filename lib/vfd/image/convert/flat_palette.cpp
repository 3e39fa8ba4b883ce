#include "vfd/image/convert/flat_palette.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace vfd {
namespace {

constexpr std::size_t most_flat_colours = 8;

// Distances between colours, in levels.
constexpr float same_colour = 20;      // A JPEG's noise stays within this.
constexpr float distinct_colour = 48;  // Nearer colours are shades of one.
constexpr float no_blend = 90;         // Further from every blend than a JPEG's fringes are.

/// Red, green and blue multiplied by alpha, then alpha. Here a blend lies on a straight line.
using Vector = std::array<float, 4>;

Vector vector_of(Rgba colour) {
    const float alpha = colour[3];
    const auto scaled = [&](float level) { return level * alpha / 255; };
    return {scaled(colour[0]), scaled(colour[1]), scaled(colour[2]), alpha};
}

struct Blend {
    float share = 0;  ///< Of the second colour.
    float distance = 0;
};

/// The blend of two colours that is nearest to `pixel`.
Blend nearest_blend(Rgba pixel, Rgba first, Rgba second) {
    const Vector point = vector_of(pixel);
    const Vector from = vector_of(first);
    const Vector to = vector_of(second);
    float along = 0;
    float length_squared = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
        along += (point[i] - from[i]) * (to[i] - from[i]);
        length_squared += (to[i] - from[i]) * (to[i] - from[i]);
    }
    const float share = length_squared > 0 ? std::clamp(along / length_squared, 0.0F, 1.0F) : 0;
    float squares = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
        const float off = point[i] - std::lerp(from[i], to[i], share);
        squares += off * off;
    }
    return {share, std::sqrt(squares)};
}

float distance_between(Rgba a, Rgba b) {
    return nearest_blend(a, b, b).distance;
}

bool is_near_any(Rgba pixel, const std::vector<Rgba>& colours, float reach) {
    return std::any_of(colours.begin(), colours.end(),
                       [&](Rgba colour) { return distance_between(pixel, colour) <= reach; });
}

struct Match {
    int index = 0;
    float distance = std::numeric_limits<float>::max();
};

Match best_match(Rgba pixel, const std::vector<Rgba>& colours) {
    Match best;
    for (int first = 0; first < std::ssize(colours); ++first) {
        if (const float distance = distance_between(pixel, colours[first]);
            distance <= same_colour) {
            return {first, distance};
        }
        for (int second = 0; second <= first; ++second) {
            const Blend blend = nearest_blend(pixel, colours[first], colours[second]);
            if (blend.distance < best.distance) {
                best = {blend.share < 0.5F ? first : second, blend.distance};
            }
        }
    }
    return best;
}

struct ColourCount {
    Rgba colour;
    int count;
};

/// Counts colours, taking those that are nearly alike as one.
class Census {
public:
    void add(Rgba colour) {
        std::uint32_t bin = 0;
        for (const Byte level : colour) {
            bin = bin << 8 | level / 8;
        }
        ++bins_.try_emplace(bin, ColourCount{colour, 0}).first->second.count;
        ++total_;
    }

    int total() const { return total_; }

    std::vector<ColourCount> commonest_first() const {
        std::vector<ColourCount> all;
        all.reserve(bins_.size());
        for (const auto& bin : bins_) {
            all.push_back(bin.second);
        }
        std::stable_sort(all.begin(), all.end(),
                         [](const auto& a, const auto& b) { return a.count > b.count; });
        return all;
    }

    int count_near(const std::vector<Rgba>& colours) const {
        int count = 0;
        for (const auto& bin : bins_) {
            count += is_near_any(bin.second.colour, colours, same_colour) ? bin.second.count : 0;
        }
        return count;
    }

private:
    std::map<std::uint32_t, ColourCount> bins_;
    int total_ = 0;
};

std::optional<Rgba> background_of(const Picture& picture) {
    // A logo that is cropped tight touches the border in places.
    constexpr double least_share = 0.6;
    constexpr double least_transparent_share = 0.1;
    const Size size = picture.size;
    Census border;
    for (int x = 0; x < size.width; ++x) {
        border.add(picture.colour(x, 0));
        border.add(picture.colour(x, size.height - 1));
    }
    for (int y = 0; y < size.height; ++y) {
        border.add(picture.colour(0, y));
        border.add(picture.colour(size.width - 1, y));
    }
    if (border.count_near({Rgba{}}) >= border.total() * least_transparent_share) {
        return Rgba{};
    }
    const Rgba commonest = border.commonest_first().front().colour;
    if (border.count_near({commonest}) >= border.total() * least_share) {
        return commonest;
    }
    return std::nullopt;
}

/// A sample of the pixels that are not background.
struct Foreground {
    Census plain;     ///< Those like their neighbours.
    Census on_edges;  ///< The others, which include all of a thin stroke.
    int background_count = 0;

    Foreground(const Picture& picture, Rgba background) {
        constexpr int samples_a_side = 160;
        const Size size = picture.size;
        for (int y = 0; y < size.height; y += size.height / samples_a_side | 1) {
            for (int x = 0; x < size.width; x += size.width / samples_a_side | 1) {
                const Rgba colour = picture.colour(x, y);
                const auto is_like = [&](Rgba other) {
                    return colour == other || distance_between(colour, other) <= same_colour;
                };
                if (is_like(background)) {
                    ++background_count;
                } else if (is_like(picture.colour(std::min(x + 1, size.width - 1), y)) &&
                           is_like(picture.colour(x, std::min(y + 1, size.height - 1)))) {
                    plain.add(colour);
                } else {
                    on_edges.add(colour);
                }
            }
        }
    }
};

/// Adds the colours of strokes too thin to have plain pixels, the least like the others first.
void add_stroke_colours(std::vector<Rgba>& colours, const Census& on_edges, int least_count) {
    const std::vector<ColourCount> candidates = on_edges.commonest_first();
    while (colours.size() <= most_flat_colours) {
        Rgba farthest{};
        float distance = 0;
        int unexplained = 0;
        for (const auto& [colour, count] : candidates) {
            const float from_blends = best_match(colour, colours).distance;
            unexplained += from_blends > no_blend ? count : 0;
            if (from_blends > distance) {
                distance = from_blends;
                farthest = colour;
            }
        }
        if (unexplained < least_count) {
            return;
        }
        colours.push_back(farthest);
    }
}

}  // namespace

std::optional<FlatPalette> FlatPalette::of(const Picture& picture) {
    constexpr double most_share_on_edges = 0.6;
    constexpr double least_share_in_palette = 0.85;
    const auto background = background_of(picture);
    if (!background) {
        return std::nullopt;
    }
    const Foreground foreground(picture, *background);
    const int inked = foreground.plain.total() + foreground.on_edges.total();
    if (foreground.on_edges.total() > (inked + foreground.background_count) * most_share_on_edges) {
        return std::nullopt;
    }
    // A colour with less than 1% of the ink is a blend or a speck.
    const int least_count = std::max(3, inked / 100);
    FlatPalette palette;
    std::vector<Rgba>& colours = palette.colours_;
    colours.push_back(*background);
    for (const auto& [colour, count] : foreground.plain.commonest_first()) {
        if (count >= least_count && !is_near_any(colour, colours, distinct_colour)) {
            colours.push_back(colour);
        }
    }
    if (foreground.plain.count_near(colours) < foreground.plain.total() * least_share_in_palette) {
        return std::nullopt;
    }
    add_stroke_colours(colours, foreground.on_edges, least_count);
    if (colours.size() < 2 || colours.size() > most_flat_colours) {
        return std::nullopt;
    }
    return palette;
}

int FlatPalette::index_of(Rgba pixel) const {
    return best_match(pixel, colours_).index;
}

}  // namespace vfd
