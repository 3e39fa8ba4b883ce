#include "vfd/image/convert/flat_picture.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "vfd/image/convert/colour.h"
#include "vfd/image/convert/segments.h"

namespace vfd {
namespace {

constexpr std::array<Point, 4> neighbour_steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// Its index in a palette.
constexpr int background = 0;

/// A colour with less contrast than this to its neighbour is a dimmed one.
constexpr float dimmed_contrast = 92;

/// With less than this, a line one dot wide is only shading.
constexpr float faint_contrast = 72;

bool is_opaque(Rgba colour) {
    return colour[3] >= 128;
}

std::vector<Grey> colour_shares(const Picture& picture, const FlatPalette& palette, Size scaled,
                                Rect visible) {
    const auto add_row = [&](Point start, float weight, std::span<std::vector<float>> sums) {
        // Most pixels are inside a long run of one colour.
        std::optional<Rgba> run;
        FlatPalette::Mixture mixture;
        for (int i = 0; i < std::ssize(sums.front()); ++i) {
            const Point at{start.x + i, start.y};
            const Rgba pixel = picture.colour(at.x, at.y);
            if (!run || !is_same_colour(pixel, *run)) {
                mixture = palette.mixture_at(picture, at);
                const bool is_plain = mixture.first == mixture.second;
                run = is_plain ? std::optional(palette.colours()[mixture.first]) : std::nullopt;
            }
            sums[mixture.first][i] += weight * (1 - mixture.share);
            sums[mixture.second][i] += weight * mixture.share;
        }
    };
    return resample_planes(picture, palette.colours().size(), add_row, scaled, visible);
}

/// Lit is brighter than half way from the darkest colour to the brightest. A dimmed colour comes
/// out like the background however few the others are, or an empty meter would look full.
std::vector<bool> bright_colours(const std::vector<Rgba>& colours, const Light& light) {
    const auto brightness = [&](Rgba colour) {
        return level_of(light.of({colour[0], colour[1], colour[2], 255}));
    };
    std::vector<Rgba> undimmed = colours;
    std::replace_if(
        undimmed.begin(), undimmed.end(),
        [&](Rgba colour) {
            return contrast_between(colour, colours[background]) <= dimmed_contrast;
        },
        colours[background]);
    float darkest = 1;
    float brightest = 0;
    for (const Rgba colour : undimmed) {
        if (is_opaque(colour)) {
            darkest = std::min(darkest, brightness(colour));
            brightest = std::max(brightest, brightness(colour));
        }
    }
    const float threshold = darkest < brightest ? (darkest + brightest) / 2 : 0.5F;
    std::vector<bool> is_bright(colours.size());
    std::transform(undimmed.begin(), undimmed.end(), is_bright.begin(), [&](Rgba colour) {
        return is_opaque(colour) && brightness(colour) >= threshold;
    });
    return is_bright;
}

/// True if the dot at `at` is one of a square of four that are all lit.
bool is_in_square(const Bitmap& dots, Point at) {
    const auto has_corner = [&](int dx, int dy) {
        return dots.get(at.x + dx, at.y) && dots.get(at.x, at.y + dy) &&
               dots.get(at.x + dx, at.y + dy);
    };
    return dots.get(at.x, at.y) &&
           (has_corner(-1, -1) || has_corner(1, -1) || has_corner(-1, 1) || has_corner(1, 1));
}

}  // namespace

FlatPicture::FlatPicture(const Light& light, const FlatPalette& palette, Size scaled, Rect visible)
    : colours_(palette.colours()),
      shares_(colour_shares(light.picture(), palette, scaled, visible)),
      pixel_width_(
          static_cast<float>(std::min(1.0, std::sqrt(1.0 * scaled.width * scaled.height /
                                                     light.size().width / light.size().height)))),
      is_lit_(lit_colours(light)) {}

/// For each dot, the allowed colour that covers most of it.
template <class Allowed>
FlatPicture::ColourMap FlatPicture::main_colours(Allowed is_allowed) const {
    ColourMap map(shares_.front().size);
    for_each_dot(map.size, [&](Point at) {
        float most = -1;
        for (int colour = 0; colour < std::ssize(colours_); ++colour) {
            if (shares_[colour].at(at) > most && is_allowed(colour, at)) {
                most = shares_[colour].at(at);
                map.at(at) = colour;
            }
        }
    });
    return map;
}

FlatPicture::ColourMap FlatPicture::main_colours() const {
    return main_colours([](int /*colour*/, Point /*at*/) { return true; });
}

int FlatPicture::hidden_boundary_length(const ColourMap& map,
                                        const std::vector<bool>& is_lit) const {
    int length = 0;
    for_each_dot(map.size, [&](Point at) {
        for (const Point step : neighbour_steps) {
            const int other = map.nearest(at.x + step.x, at.y + step.y);
            length += other != map.at(at) && is_lit[other] == is_lit[map.at(at)] ? 1 : 0;
        }
    });
    return length;
}

std::vector<bool> FlatPicture::lit_colours(const Light& light) const {
    std::vector<bool> by_opacity(colours_.size());
    if (light.is_by_alpha()) {
        std::transform(colours_.begin(), colours_.end(), by_opacity.begin(),
                       [&](Rgba colour) { return light.of(colour) >= 0.5F; });
        return by_opacity;
    }
    std::vector<bool> by_brightness = bright_colours(colours_, light);
    if (light.is_inverted() || !is_clear(colours_[background])) {
        return by_brightness;
    }
    // A QR code or a screenshot may have a clear margin, but does not lie on transparency as a logo
    // does: its colours meet each other far more than they meet the margin.
    std::transform(colours_.begin(), colours_.end(), by_opacity.begin(), is_opaque);
    const ColourMap map = main_colours();
    return hidden_boundary_length(map, by_opacity) <= hidden_boundary_length(map, by_brightness)
               ? by_opacity
               : by_brightness;
}

Grey FlatPicture::lit_share() const {
    Grey lit(shares_.front().size);
    for (std::size_t colour = 0; colour < colours_.size(); ++colour) {
        if (is_lit_[colour]) {
            for_each_dot(lit.size, [&](Point at) { lit.at(at) += shares_[colour].at(at); });
        }
    }
    return lit;
}

/// True if a line of `colour` passes through the dot, and no dot nearby shows it.
bool FlatPicture::is_thin_line(const ColourMap& map, int colour, Point at) const {
    constexpr float least_width_in_pixels = 0.4F;
    const Grey& share = shares_[colour];
    const auto peaks_across = [&](Point step) {
        const float before = share.nearest(at.x - step.x, at.y - step.y);
        const float after = share.nearest(at.x + step.x, at.y + step.y);
        // The line may be split between two dots. The third is what lies around it.
        const auto [around, rest] = std::minmax(before, after);
        return share.at(at) > before && share.at(at) >= after &&
               share.at(at) + rest - 2 * around >= least_width_in_pixels * pixel_width_;
    };
    return (peaks_across({1, 0}) || peaks_across({0, 1})) &&
           contrast_between(colours_[colour], colours_[map.at(at)]) >= faint_contrast &&
           std::none_of(neighbour_steps.begin(), neighbour_steps.end(), [&](Point step) {
               const int near = map.nearest(at.x + step.x, at.y + step.y);
               return near != map.at(at) &&
                      (near == colour || is_lit_[near] != is_lit_[map.at(at)]);
           });
}

FlatPicture::ColourMap FlatPicture::with_thin_lines(const ColourMap& map) const {
    ColourMap lined = map;
    for_each_dot(map.size, [&](Point at) {
        for (int colour = 0; colour < std::ssize(colours_); ++colour) {
            if (is_thin_line(map, colour, at)) {
                lined.at(at) = colour;
            }
        }
    });
    return lined;
}

/// The dots that meet a colour which would come out alike, and has up to `most_contrast` to theirs.
/// They are on the side of the rarer colour, so that a shape keeps its size.
Bitmap FlatPicture::boundaries(const ColourMap& map, float most_contrast) const {
    Bitmap marked(map.size);
    const auto is_boundary = [&](Point at, Point step) {
        const auto along = [&](int steps) {
            const Point dot{at.x + steps * step.x, at.y + steps * step.y};
            // Transparency goes on past the picture's edge, and closes the shapes that touch it.
            return !marked.bounds().contains(dot) && is_clear(colours_[background])
                       ? background
                       : map.nearest(dot.x, dot.y);
        };
        const int own = along(0);
        const int other = along(1);
        if (other >= own || is_lit_[other] != is_lit_[own]) {
            return false;
        }
        const float contrast = contrast_between(colours_[own], colours_[other]);
        // A line along a shape's rim, where an edge shows anyway, would only wear the shape away.
        const auto is_more_than_rim = [&](int colour, int behind) {
            return colour == background || behind == colour ||
                   (is_lit_[behind] == is_lit_[colour] && contrast >= faint_contrast);
        };
        return contrast <= most_contrast && is_more_than_rim(own, along(-1)) &&
               is_more_than_rim(other, along(2));
    };
    for_each_dot(map.size, [&](Point at) {
        marked.set(at.x, at.y,
                   std::any_of(neighbour_steps.begin(), neighbour_steps.end(),
                               [&](Point step) { return is_boundary(at, step); }));
    });
    return marked;
}

bool FlatPicture::hides_a_reading() const {
    return has_segments_that_look_alike(main_colours(), is_lit_);
}

Bitmap FlatPicture::outlined(Bitmap dots) const {
    const ColourMap map = with_thin_lines(main_colours(
        [&](int colour, Point at) { return is_lit_[colour] == dots.get(at.x, at.y); }));
    const Bitmap all = boundaries(map, 255);
    const Bitmap dimmed = boundaries(map, dimmed_contrast);
    for_each_dot(map.size, [&](Point at) {
        // A dimmed bar that is too narrow to be hollow would pass for a lit one, so it is dotted.
        const bool is_gap = (at.x + at.y) % 2 == 1 && is_in_square(dimmed, at);
        dots.set(at.x, at.y, is_lit_[map.at(at)] != (all.get(at.x, at.y) && !is_gap));
    });
    return dots;
}

}  // namespace vfd
