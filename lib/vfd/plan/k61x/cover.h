#pragma once

#include "vfd/plan/k61x/strokes.h"

namespace vfd::k61x {

/// The cheapest mix of strokes that it can find for the dirty dots. They may overlap. Inversions
/// must be drawn first, and graphic bytes last.
std::vector<Stroke> cover(const Columns& dirty, StrokeLimits limits);

}  // namespace vfd::k61x
