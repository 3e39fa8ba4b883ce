#pragma once

#include <array>
#include <optional>

#include "vfd/base/bytes.h"

namespace vfd {

class TwoByteSet;

/// The character that each code shows, or 0 where that is not known.
struct Charset {
    std::array<char32_t, 256> characters{};
    const TwoByteSet* two_byte = nullptr;  ///< Null while every code is one byte.

    /// Codes 20H to 7EH.
    static Charset ascii();

    /// The lowest code that shows `character`.
    std::optional<Byte> code_of(char32_t character) const;
};

}  // namespace vfd
