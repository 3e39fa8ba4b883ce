#pragma once

#include "vfd/raster/bitmap.h"
#include "vfd/raster/geometry.h"

namespace vfd {

/// Which way up a module is. Half a turn undoes itself, so `turn` goes from the viewer's dots to
/// the module's, and also back. For an upright module it changes nothing.
struct Mounting {
    bool is_upside_down = false;

    Bitmap turn(Bitmap picture) const;
    /// An empty box stays as it is.
    Rect turn(Rect box, Size screen) const;
};

}  // namespace vfd
