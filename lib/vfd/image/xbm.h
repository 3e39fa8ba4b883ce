#pragma once

#include "vfd/image/picture.h"

namespace vfd {

bool is_xbm(ByteSpan start);

/// A set bit is white. Throws InputError, naming `file`.
Picture read_xbm(ByteSpan content, std::string_view file);

}  // namespace vfd
