#pragma once

#include <optional>
#include <vector>

#include "vfd/image/picture.h"

namespace vfd {

/// The few plain colours of a logo. The first is its background.
class FlatPalette {
public:
    /// Nothing for a shaded picture, or one whose border is not mostly one colour.
    static std::optional<FlatPalette> of(const Picture& picture);

    const std::vector<Rgba>& colours() const { return colours_; }

    /// Which colour a pixel has most of. A pixel on a smooth edge is a blend of two.
    int index_of(Rgba pixel) const;

private:
    std::vector<Rgba> colours_;
};

}  // namespace vfd
