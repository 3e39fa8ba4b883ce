#pragma once

#include <vector>

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// How a model draws rectangles.
struct ImageRules {
    int overhead;  ///< Bytes besides the data, with placing it.
    bool any_row;  ///< Else it starts and ends on a band.

    static ImageRules on_bands() { return {overheads().cursor + overheads().image, false}; }

    static ImageRules of(const Draft& draft) {
        if (draft.may_use(Technique::DotUnits)) {
            return {overheads().dot_image, true};
        }
        return on_bands();
    }

    int cost(Rect rect) const {
        return rect.empty() ? 0 : overhead + rect.width * bands_in(rect.height);
    }

    /// The smallest image around the dirty dots inside `within`.
    Rect around(const Columns& dirty, Rect within) const;
};

struct Cover {
    std::vector<Rect> rects;  ///< They do not overlap.
    int cost = 0;
};

/// The cheapest images that it can find over the dirty dots inside `within`.
Cover cover(const Columns& dirty, Rect within, ImageRules rules);

}  // namespace vfd::gu7000
