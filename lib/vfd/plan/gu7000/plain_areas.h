#pragma once

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// Paints large rectangles that are to be all dark or all lit without sending their dots, where
/// that is cheaper. Unlike a clear of the screen, it touches no dot that is to end otherwise. The
/// view must be at 0.
void fill_plain_areas(Draft& draft, const Target& target);

}  // namespace vfd::gu7000
