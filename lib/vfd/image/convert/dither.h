#pragma once

#include "vfd/image/convert/resample.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

enum class Dither { Automatic, Threshold, FloydSteinberg, Atkinson, Ordered };

/// `method` is not Automatic. `threshold` is an amount of light, and counts only for Threshold.
Bitmap dither(Grey grey, Dither method, float threshold);

}  // namespace vfd
