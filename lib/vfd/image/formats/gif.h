#pragma once

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

bool is_gif(ByteSpan start);

/// Each frame is the whole canvas, which is transparent where nothing has been painted.
PictureFile read_gif(Lookahead& file);

}  // namespace vfd
