#pragma once

#include <span>
#include <string_view>

#include "vfd/protocol/charset.h"

namespace vfd::gu7000 {

/// A choice of characters for codes 80H to FFH.
struct CodeTable {
    int number;
    std::string_view name;  ///< In scripts, and for iconv.
};

std::span<const CodeTable> code_tables();

/// The twelve ASCII codes that an international set replaces.
inline constexpr std::string_view national_codes = "#$@[\\]^`{|}~";

Charset charset(int code_table, int international_set);

/// A 79xx's set, as the two-byte-set command numbers them.
const TwoByteSet& two_byte_set(int number);

}  // namespace vfd::gu7000
