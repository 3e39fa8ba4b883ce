#pragma once

#include <string>
#include <vector>

#include "vfd/raster/bitmap.h"

namespace vfd::test {

struct Animation {
    std::string name;
    std::vector<Bitmap> frames;
};

/// Seeded animations of other kinds than the clips. They are not for tuning the planner on, but
/// show whether a gain on the clips is general.
std::vector<Animation> other_animations(Size screen);

}  // namespace vfd::test
