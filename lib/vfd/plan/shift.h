#pragma once

#include <vector>

#include "vfd/plan/columns.h"

namespace vfd {

/// The sideways move and the vertical move of `before` that best explain `after` inside
/// `changed`, leaving out one that explains little.
std::vector<Point> find_shifts(const Columns& before, const Columns& after, Rect changed);

}  // namespace vfd
