#pragma once

#include "vfd/image/c_array/array_picture.h"
#include "vfd/image/c_array/source_index.h"

namespace vfd {

/// False for a table of something else, or a picture that only the user knows the size of.
bool has_known_size(const CArray& array, const SourceIndex& source, const ArrayOptions& options);

/// The pictures in one of the arrays of `source`. Throws InputError, naming `file`.
std::vector<Bitmap> read_array(const CArray& array, const SourceIndex& source,
                               std::string_view file, const ArrayOptions& options);

}  // namespace vfd
