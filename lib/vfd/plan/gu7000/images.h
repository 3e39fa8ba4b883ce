#pragma once

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// The one or two stretches of memory that the screen shows when the view is at `view`.
std::vector<Rect> viewed_parts(const Model& model, int view);

/// The bytes that draw_images would take, near enough to choose by.
int image_bytes(const Columns& dirty, const Draft& draft, int view);

/// Draws all that `target` still lacks as images. `target` is in memory positions, and `box` on
/// the screen. Where a band holds locked dots, it mixes so that they stay.
void draw_images(Draft& draft, const Target& target, Rect box, int view);

}  // namespace vfd::gu7000
