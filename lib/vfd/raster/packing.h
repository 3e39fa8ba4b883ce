#pragma once

#include "vfd/base/bytes.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// How bytes make a picture: each line is a column or a row, with its first dot in bit 7.
struct Packing {
    int bytes_per_line = 1;
    bool columns = true;
    /// False if every line's first byte comes before any line's second.
    bool line_by_line = true;
};

/// The whole lines in `bytes`.
Bitmap unpack(ByteSpan bytes, Packing packing);

/// Each row is padded with dark dots to whole bytes.
Bytes pack_rows(const Bitmap& bitmap);

}  // namespace vfd
