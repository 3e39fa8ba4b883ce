#pragma once

#include "vfd/base/bytes.h"

namespace vfd::test {

void fuzz_pnm_and_xbm(ByteSpan input);
void fuzz_bmp(ByteSpan input);
void fuzz_gif(ByteSpan input);
void fuzz_c_array(ByteSpan input);

/// Our own reading of PNG, JPEG and TGA files, around stb_image's.
void fuzz_file_ends(ByteSpan input);

/// At an eighth of its size, where the scan is ours to read.
void fuzz_jpeg_block_means(ByteSpan input);

/// The input is the pixels of a small picture in few colours.
void fuzz_blocks_and_logos(ByteSpan input);

/// The first line is the range, and the others are updates.
void fuzz_chart(ByteSpan input);

}  // namespace vfd::test
