#pragma once

#include <vector>

#include "vfd/image/convert/resample.h"

namespace vfd {

/// True if `colours`, a palette's index for each dot, has a row of solid shapes of one size, as a
/// meter has, and two of them differ in colour but not in `is_lit`. Index 0 is the background.
bool has_segments_that_look_alike(const Plane<int>& colours, const std::vector<bool>& is_lit);

}  // namespace vfd
