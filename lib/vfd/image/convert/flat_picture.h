#pragma once

#include <vector>

#include "vfd/image/convert/flat_palette.h"
#include "vfd/image/convert/resample.h"
#include "vfd/raster/bitmap.h"

// The rule for pictures of flat colours. Brightness decides what is lit, or opacity on
// transparency; and where two colours meet and would come out alike, their boundary is drawn.

namespace vfd {

/// A picture of flat colours, scaled to dots.
class FlatPicture {
public:
    FlatPicture(const Light& light, const FlatPalette& palette, Size scaled, Rect visible);

    /// How much of each dot has colours that are lit.
    Grey lit_share() const;

    /// Adds the boundaries, and the lines that are too thin to win a dot, to `dots`, which are
    /// lit_share() cut at about a half.
    Bitmap outlined(Bitmap dots) const;

    /// True for a meter whose segments differ in colour but come out alike, which the rule cannot
    /// mend, as they do not meet.
    bool hides_a_reading() const;

private:
    /// A colour's index for each dot.
    using ColourMap = Plane<int>;

    std::vector<bool> lit_colours(const Light& light) const;
    int hidden_boundary_length(const ColourMap& map, const std::vector<bool>& is_lit) const;

    template <class Allowed>
    ColourMap main_colours(Allowed is_allowed) const;
    ColourMap main_colours() const;
    bool is_thin_line(const ColourMap& map, int colour, Point at) const;
    ColourMap with_thin_lines(const ColourMap& map) const;
    Bitmap boundaries(const ColourMap& map, float most_contrast) const;

    std::vector<Rgba> colours_;  ///< The palette's.
    std::vector<Grey> shares_;   ///< How much of each dot each colour covers.
    float pixel_width_;          ///< In dots, and at most 1.
    std::vector<bool> is_lit_;
};

}  // namespace vfd
