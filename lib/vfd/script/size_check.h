#pragma once

#include <cstddef>
#include <string>

#include "vfd/base/error.h"
#include "vfd/base/input_file.h"

namespace vfd {

/// The compiler holds a stream in memory, so that a script with an error writes nothing.
inline constexpr std::size_t largest_compiled_stream = std::size_t{256} << 20;

/// The error for a stream of more than `limit` bytes, without a place.
InputError stream_too_large(std::size_t limit);

/// Where `include NAME` looks, in a script that lies in `folder`.
std::string included_path(const std::string& folder, const std::string& name);

/// Skims a script, many times faster than it compiles, and throws InputError if its text, data and
/// included files alone come to more than `limit` bytes. Other mistakes are left to the compiler.
void refuse_oversized_script(ByteSource& script, const std::string& folder,
                             std::size_t limit = largest_compiled_stream);

}  // namespace vfd
