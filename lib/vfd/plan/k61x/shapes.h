#pragma once

#include <optional>

#include "vfd/plan/k61x/strokes.h"

// Ways to draw without data: areas, outlines, pixels and lines.

namespace vfd::k61x {

/// One pixel or area that does the whole region.
std::optional<Stroke> single_shape(const DirtyRegion& region, const StrokeLimits& limits);

/// Takes shapes out of `region` for as long as each spares at least `least_bytes` of graphic data.
/// Gives up, with a cost above `budget`, once it has spent that.
Strokes take_shapes(DirtyRegion& region, const StrokeLimits& limits, int least_bytes,
                    ByteTimes budget);

}  // namespace vfd::k61x
