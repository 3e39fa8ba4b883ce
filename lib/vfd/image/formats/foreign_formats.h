#pragma once

#include <string_view>

#include "vfd/base/bytes.h"

namespace vfd {

/// If `start` is of a picture or video format that we do not read, throws an InputError that
/// says how to convert `file`.
void refuse_foreign_format(ByteSpan start, std::string_view file);

}  // namespace vfd
