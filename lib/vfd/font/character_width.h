#pragma once

#include <utf8proc.h>

namespace vfd {

/// How many columns of a terminal the character takes: 0, 1 or 2.
inline int columns_of(char32_t character) {
    constexpr char32_t soft_hyphen = 0xAD;
    return character == soft_hyphen ? 0 : utf8proc_charwidth(static_cast<int>(character));
}

}  // namespace vfd
