#pragma once

#include <optional>
#include <vector>

#include "vfd/image/picture.h"

namespace vfd {

/// The few colours of a logo, an icon or a diagram.
class FlatPalette {
public:
    /// What a pixel is made of: two of the colours, by their indexes.
    struct Mixture {
        int first = 0;
        int second = 0;
        float share = 0;  ///< Of the second.
    };

    /// Nothing for a picture that is shaded, is a texture, or has just one colour.
    static std::optional<FlatPalette> of(const Picture& picture);

    /// The background is first, and the commoner of the others follow it.
    const std::vector<Rgba>& colours() const { return colours_; }

    Mixture mixture_at(const Picture& picture, Point at) const;

private:
    std::vector<Rgba> colours_;
};

}  // namespace vfd
