#pragma once

#include "vfd/base/peek_source.h"
#include "vfd/image/picture.h"

// PBM, PGM and PPM, plain or binary, one image after another.

namespace vfd {

bool is_pnm(ByteSpan start);

/// Skips white space. True if something follows within `patience`.
bool find_next_pnm(PeekSource& input, Duration patience);

/// Reads no further than the image's end. Throws InputError.
Picture read_pnm(PeekSource& input);

}  // namespace vfd
