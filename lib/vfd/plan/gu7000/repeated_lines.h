#pragma once

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// On models that can copy memory: draws one of several long level lines, such as a frame's or a
/// table's, and copies it to the others where that is quicker. The view must be at 0.
void copy_repeated_lines(Draft& draft, const Target& target, Rect box);

}  // namespace vfd::gu7000
