#pragma once

#include <cstddef>
#include <string>

#include "vfd/base/bytes.h"

namespace vfd {

bool is_gzip(ByteSpan file);

/// What the file holds. Throws InputError if it is damaged, or holds more than `limit` bytes.
Bytes gunzip(ByteSpan file, const std::string& name, std::size_t limit);

}  // namespace vfd
