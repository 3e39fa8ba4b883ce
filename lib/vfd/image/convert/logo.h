#pragma once

#include <optional>

#include "vfd/image/convert/tones.h"

namespace vfd {

/// A threshold loses the parts of a logo that are about as bright as what is around them, such as
/// yellow on white or black on transparency. For such a picture this gives a black and white one
/// in which each shape is the opposite of what it lies on. For any other it gives nothing.
///
/// `threshold` is an amount of `light`. The result has a pixel for each `step` of the picture's.
std::optional<Picture> separate_logo_shapes(const Light& light, float threshold, int step);

}  // namespace vfd
