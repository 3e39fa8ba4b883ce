#include "vfd/image/convert/flat_palette.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <unordered_map>

#include "vfd/image/convert/colour.h"
#include "vfd/image/convert/tones.h"

namespace vfd {
namespace {

constexpr std::size_t most_flat_colours = 12;

// Distances between colours.
constexpr float exact_colour = 7;      // Rounding stays within this.
constexpr float distinct_colour = 30;  // Nearer colours are shades of one.
constexpr float no_blend = 70;         // Further from every blend than a JPEG's fringes are.

bool is_near_any(Rgba pixel, const std::vector<Rgba>& colours, float reach) {
    return std::any_of(colours.begin(), colours.end(),
                       [&](Rgba colour) { return distance_between(pixel, colour) <= reach; });
}

struct Match {
    FlatPalette::Mixture mixture;
    float distance = std::numeric_limits<float>::max();
};

/// One of the colours if `pixel` is that, or else the nearest blend of two.
Match best_match(Rgba pixel, const std::vector<Rgba>& colours) {
    Match best;
    for (int first = 0; first < std::ssize(colours); ++first) {
        if (const float distance = distance_between(pixel, colours[first]);
            distance < best.distance) {
            best = {{first, first}, distance};
        }
    }
    if (best.distance <= same_colour) {
        return best;
    }
    for (int second = 1; second < std::ssize(colours); ++second) {
        for (int first = 0; first < second; ++first) {
            const Blend blend = nearest_blend(pixel, colours[first], colours[second]);
            // Greys all lie on one line. Of blends that fit alike, the commonest colours' is kept.
            if (blend.distance + exact_colour < best.distance) {
                best = {{first, second, blend.share}, blend.distance};
            }
        }
    }
    return best;
}

struct ColourCount {
    Rgba colour;
    int count;
};

/// Colours with their counts, the commonest first. Those that are nearly alike count as one.
class Census {
public:
    explicit Census(const std::vector<Rgba>& pixels) : total_(static_cast<int>(pixels.size())) {
        std::unordered_map<std::uint32_t, std::size_t> places;
        for (const Rgba colour : pixels) {
            const std::uint32_t bin = std::bit_cast<std::uint32_t>(colour) & 0xFCFCFCFC;
            const auto [place, is_new] = places.try_emplace(bin, counts_.size());
            if (is_new) {
                counts_.push_back({colour, 0});
            }
            ++counts_[place->second].count;
        }
        std::stable_sort(counts_.begin(), counts_.end(),
                         [](const auto& a, const auto& b) { return a.count > b.count; });
    }

    int total() const { return total_; }
    const std::vector<ColourCount>& counts() const { return counts_; }

    int count_beyond(const std::vector<Rgba>& colours, float reach) const {
        int beyond = 0;
        for (const auto& [colour, count] : counts_) {
            beyond += is_near_any(colour, colours, reach) ? 0 : count;
        }
        return beyond;
    }

private:
    std::vector<ColourCount> counts_;
    int total_;
};

/// Some of a picture's pixels, spread evenly.
struct PixelSample {
    std::vector<Rgba> plain;     ///< Those like their neighbours.
    std::vector<Rgba> on_edges;  ///< The others, which include all of a thin stroke.

    explicit PixelSample(const Picture& picture) {
        const Size size = picture.size;
        for_sampled_pixels(size, [&](int x, int y) {
            const Rgba colour = picture.colour(x, y);
            const bool is_plain =
                is_same_colour(colour, picture.colour(std::min(x + 1, size.width - 1), y)) &&
                is_same_colour(colour, picture.colour(x, std::min(y + 1, size.height - 1)));
            (is_plain ? plain : on_edges).push_back(colour);
        });
    }
};

/// Takes the first colour out of `rest`, with all that a gradient joins to it. Gives their count.
int take_shades(std::vector<ColourCount>& rest) {
    // A gradient's shades are about as common as each other. A rare one, such as that of a smooth
    // edge, does not join two areas.
    constexpr int steepest_rise = 16;
    std::vector<ColourCount> shades{rest.front()};
    rest.erase(rest.begin());
    int count = 0;
    for (std::size_t next = 0; next < shades.size(); ++next) {
        const ColourCount shade = shades[next];
        count += shade.count;
        const auto joined = std::stable_partition(rest.begin(), rest.end(), [&](const auto& other) {
            return !is_same_colour(other.colour, shade.colour) ||
                   other.count > steepest_rise * shade.count;
        });
        shades.insert(shades.end(), joined, rest.end());
        rest.erase(joined, rest.end());
    }
    return count;
}

/// The colours of the plain areas, each standing for its shades. None if the shading is deep.
std::vector<Rgba> area_colours(const PixelSample& sample) {
    // Shares of the ink, which is all but the commonest colour. A photograph on a wide white page
    // is still a photograph.
    constexpr double least_share_of_a_shade = 0.001;
    constexpr double least_share_of_a_colour = 0.005;
    constexpr double most_share_shaded = 0.25;
    constexpr double most_share_deeply_shaded = 0.05;
    const Census plain(sample.plain);
    std::vector<ColourCount> rest = plain.counts();
    const int ink = plain.count_beyond({rest.front().colour}, same_colour) +
                    static_cast<int>(sample.on_edges.size());
    std::erase_if(rest,
                  [&](const auto& shade) { return shade.count < ink * least_share_of_a_shade; });
    std::vector<Rgba> colours;
    while (!rest.empty()) {
        const Rgba colour = rest.front().colour;
        if (take_shades(rest) >= std::max(3.0, ink * least_share_of_a_colour) &&
            !is_near_any(colour, colours, distinct_colour)) {
            colours.push_back(colour);
        }
    }
    if (plain.count_beyond(colours, distinct_colour) > ink * most_share_shaded ||
        plain.count_beyond(colours, no_blend) > ink * most_share_deeply_shaded) {
        return {};
    }
    return colours;
}

/// Adds the colours of strokes too thin to have plain pixels, the least like the others first.
void add_stroke_colours(std::vector<Rgba>& colours, const Census& on_edges) {
    const int least_count = std::max(3, on_edges.total() / 50);
    while (colours.size() <= most_flat_colours) {
        Rgba farthest{};
        float distance = 0;
        int unexplained = 0;
        for (const auto& [colour, count] : on_edges.counts()) {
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

/// Transparency if there is any, or else the colour of the top left corner.
void put_background_first(std::vector<Rgba>& colours, const Picture& picture) {
    const Rgba ground =
        std::any_of(colours.begin(), colours.end(), is_clear) ? Rgba{} : picture.colour(0, 0);
    const auto nearest = std::min_element(colours.begin(), colours.end(), [&](Rgba a, Rgba b) {
        return distance_between(a, ground) < distance_between(b, ground);
    });
    std::rotate(colours.begin(), nearest, nearest + 1);
}

/// True if `middle` is a step on the way from one colour to the other.
bool lies_between(Rgba before, Rgba middle, Rgba after) {
    return !is_same_colour(middle, before) && !is_same_colour(middle, after) &&
           nearest_blend(middle, before, after).distance <= same_colour;
}

/// The colours on the two sides of the smooth edge that `at` is on, if `step` crosses one.
std::optional<std::array<Rgba, 2>> sides_of_edge(const Picture& picture, Point at, Point step) {
    constexpr int most_blended_pixels = 3;
    const auto colour = [&](int steps) {
        return picture.colour(std::clamp(at.x + steps * step.x, 0, picture.size.width - 1),
                              std::clamp(at.y + steps * step.y, 0, picture.size.height - 1));
    };
    const auto is_blend = [&](int steps) {
        return lies_between(colour(steps - 1), colour(steps), colour(steps + 1));
    };
    if (!is_blend(0)) {
        return std::nullopt;
    }
    const auto side = [&](int direction) {
        int steps = 1;
        while (steps < most_blended_pixels && is_blend(steps * direction)) {
            ++steps;
        }
        return colour(steps * direction);
    };
    return std::array{side(-1), side(1)};
}

}  // namespace

std::optional<FlatPalette> FlatPalette::of(const Picture& picture) {
    const PixelSample sample(picture);
    // With more than 60% on edges it is a texture, or already dithered.
    if (sample.on_edges.size() * 2 > sample.plain.size() * 3) {
        return std::nullopt;
    }
    FlatPalette palette;
    palette.colours_ = area_colours(sample);
    if (palette.colours_.empty()) {
        return std::nullopt;
    }
    add_stroke_colours(palette.colours_, Census(sample.on_edges));
    if (palette.colours_.size() < 2 || palette.colours_.size() > most_flat_colours) {
        return std::nullopt;
    }
    put_background_first(palette.colours_, picture);
    return palette;
}

FlatPalette::Mixture FlatPalette::mixture_at(const Picture& picture, Point at) const {
    const Rgba pixel = picture.colour(at.x, at.y);
    const auto main_colour = [&](Rgba side) {
        const Mixture mixture = best_match(side, colours_).mixture;
        return mixture.share < 0.5F ? mixture.first : mixture.second;
    };
    // The neighbours come first: a smooth edge from black to white passes through every grey that
    // the picture has elsewhere.
    for (const Point step : {Point{1, 0}, Point{0, 1}}) {
        if (const auto sides = sides_of_edge(picture, at, step)) {
            const int first = main_colour(sides->front());
            const int second = main_colour(sides->back());
            if (first != second) {
                return {first, second,
                        nearest_blend(pixel, colours_[first], colours_[second]).share};
            }
        }
    }
    return best_match(pixel, colours_).mixture;
}

}  // namespace vfd
