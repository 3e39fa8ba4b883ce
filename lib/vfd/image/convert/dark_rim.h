#pragma once

#include "vfd/image/convert/resample.h"

namespace vfd {

/// Lights the dots of `grey` at which a dark part of the picture meets transparency. A dither would
/// lose that part, such as the black name beside a shaded emblem.
void light_dark_rim(Grey& grey, const Picture& picture, Size scaled, Rect visible);

}  // namespace vfd
