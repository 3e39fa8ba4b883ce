#pragma once

#include "vfd/base/peek_source.h"
#include "vfd/image/picture.h"

// PBM, PGM and PPM, plain or binary.

namespace vfd {

bool is_pnm_space(int byte);

bool is_pnm(ByteSpan start);

/// `input` is at a signature. Reads no further than the image's end. Throws InputError.
Picture read_pnm(PeekSource& input);

}  // namespace vfd
