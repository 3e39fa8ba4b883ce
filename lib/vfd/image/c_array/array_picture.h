#pragma once

#include <string>

#include "vfd/image/c_array/array_layout.h"
#include "vfd/image/picture.h"

// One-bit pictures in C source: XBM files, and the arrays that tools make for microcontrollers.

namespace vfd {

/// What the user says about the arrays. It overrules the source.
struct ArrayOptions {
    std::optional<Size> size;
    std::optional<ArrayLayout> layout;
    std::string name;  ///< Of the one array to read. Empty for all.

    /// Is told of each guess, and of each array that is left out.
    Warn warn = ignore_warning;
};

bool may_be_c_source(ByteSpan start);

/// A set bit is white, and each array is a frame. There are no frames if there is no array of
/// numbers. Throws InputError, naming `file`.
PictureFile read_array_pictures(ByteSpan content, std::string_view file,
                                const ArrayOptions& options);

}  // namespace vfd
