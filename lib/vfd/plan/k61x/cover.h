#pragma once

#include "vfd/plan/k61x/strokes.h"

namespace vfd::k61x {

/// The cheapest mix of techniques that it can find for the dirty dots. Graphic bytes must be
/// drawn after the shapes.
Strokes cover(const Columns& dirty, StrokeLimits limits);

}  // namespace vfd::k61x
