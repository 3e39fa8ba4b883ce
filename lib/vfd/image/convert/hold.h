#pragma once

#include "vfd/image/convert/dither.h"

namespace vfd {

/// How far `dots` look from `grey` once the eye has blurred both: the root mean square of the
/// difference in light, after a blur of about one dot.
double blurred_error(const Bitmap& dots, const Grey& grey);

/// Dithers the frames of a film. A dot whose grey sits at its threshold would flip with the
/// camera's noise, at a cost in bytes, so it keeps its state until the grey has moved well past.
class DotHolder {
public:
    /// `method` is Ordered or Threshold. A frame of a new size starts afresh.
    Bitmap dither(const Grey& grey, Dither method, float threshold);

private:
    Grey leaning_to_last_dots(Grey grey, float margin) const;

    Grey last_grey_;
    Bitmap last_dots_;
};

}  // namespace vfd
