#pragma once

#include "vfd/base/bytes.h"

namespace vfd {

/// Unpacks the LZW codes of a GIF's image, whose palette indices have `index_bits` bits. Gives
/// `count` indices, or fewer if the codes end or stop making sense.
Bytes unpack_lzw(ByteSpan codes, int index_bits, std::size_t count);

}  // namespace vfd
