#pragma once

#include <vector>

#include "vfd/plan/gu7000/draft.h"
#include "vfd/plan/gu7000/tile_band.h"

// What is done with a frame's tiles once each band has chosen its own.

namespace vfd::gu7000 {

/// Drops the tiles that touch an image which would take in their dots for less. A band alone cannot
/// tell, as an image has several bands.
void drop_tiles_beside_images(std::vector<Placement>& placements, int tile_width,
                              const Columns& dirty, const Draft& draft);

/// In an order that needs few cursor moves. The modes must be set, and the tiles defined.
void write_tiles(Draft& draft, std::vector<Placement> placements, int tile_width);

}  // namespace vfd::gu7000
