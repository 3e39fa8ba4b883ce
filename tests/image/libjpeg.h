#pragma once

#include "vfd/image/picture.h"

// libjpeg by itself, to make JPEG files and to judge our reading of them.

namespace vfd::test {

struct JpegWriting {
    bool progressive = false;
    int quality = 75;
    Size luma_blocks_an_mcu{1, 1};
    int restart_interval = 0;
    bool has_own_tables = false;
};

/// Four channels are taken as CMYK, in Adobe's way.
Bytes as_jpeg(const Picture& picture, const JpegWriting& writing = {});

/// The pixels of a sound file, at an eighth of its size.
Bytes read_eighth_with_libjpeg(ByteSpan file);

}  // namespace vfd::test
