#pragma once

#include "vfd/plan/k61x/strokes.h"

// Ways to draw with graphic bytes.

namespace vfd::k61x {

/// Runs of column bytes in level bands, starting at whichever row is cheapest.
Strokes cover_with_bands(const DirtyRegion& region, const StrokeLimits& limits);

/// The same in the screen's own bands, as other drivers send them.
Strokes cover_with_fixed_bands(const DirtyRegion& region, const StrokeLimits& limits);

/// Runs of column bytes that each pick their own row, for changes along a curve.
Strokes cover_with_steps(DirtyRegion region, const StrokeLimits& limits);

/// Runs of row bytes, for changes that are tall and narrow. The bounds must be 8 columns wide.
Strokes cover_with_rows(const DirtyRegion& region, const StrokeLimits& limits);

}  // namespace vfd::k61x
