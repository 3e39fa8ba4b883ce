#pragma once

#include "vfd/image/c_array/array_layout.h"
#include "vfd/image/c_array/source_index.h"

namespace vfd {

/// What a source file says about the picture in one of its arrays.
struct ArrayClues {
    /// Sizes that are given for this very array, the most direct first.
    std::vector<WrittenSize> own_sizes;
    /// Sizes that may be meant for something else, such as SCREEN_WIDTH and SCREEN_HEIGHT.
    std::vector<WrittenSize> other_sizes;

    std::optional<ArrayLayout> layout;
    /// False if `layout` is only the default of a tool that does not record its settings.
    bool layout_is_certain = false;

    /// LCD Assistant can put the width and height in the first two values.
    bool may_start_with_size = false;
};

ArrayClues find_array_clues(const CArray& array, const SourceIndex& source);

}  // namespace vfd
