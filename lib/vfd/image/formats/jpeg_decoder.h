#pragma once

#include <string_view>

#include "vfd/image/picture.h"

namespace vfd {

/// The size that a JPEG image's header gives, once it is checked against the limits.
Size jpeg_size(ByteSpan image, std::string_view name);

/// Decodes one whole image with libjpeg, at 1, 1/2, 1/4 or 1/8 of its size. `warn` is told if
/// it is damaged but can be drawn. Both throw InputError, naming the file, or std::bad_alloc.
Picture decode_jpeg(ByteSpan image, int reduction, std::string_view name, const Warn& warn);

}  // namespace vfd
