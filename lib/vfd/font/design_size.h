#pragma once

#include <optional>

struct FT_FaceRec_;

namespace vfd {

/// Many outline fonts are bitmap fonts with each dot traced as a square, and are crisp only at the
/// em that they were drawn for. No table states it, so it is read from the grid of their corners.
std::optional<int> find_design_size(FT_FaceRec_* face);

}  // namespace vfd
