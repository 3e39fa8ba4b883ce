#pragma once

#include <string>

#include "vfd/font/bitmap_font.h"

// The Linux console's fonts: PC Screen Font, versions 1 and 2.

namespace vfd {

bool is_psf(ByteSpan file);

/// A file without a Unicode table does not tell its code page, so it gives only ASCII.
/// Throws InputError.
BitmapFont read_psf(ByteSpan file, const std::string& name);

}  // namespace vfd
