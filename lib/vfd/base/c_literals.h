#pragma once

#include <optional>
#include <string_view>

#include "vfd/base/bytes.h"

// C's integers and escapes, which scripts and strace's logs have too.

namespace vfd {

/// Decimal, 0x hex, 0b binary, or octal with a leading 0. Never negative.
std::optional<long long> parse_c_integer(std::string_view text);

/// Removes an escape such as n, x1B or 33 from the front of `text`, which starts after the
/// backslash. Gives nothing if there is none.
std::optional<Byte> take_c_escape(std::string_view& text);

/// Removes a string from the front of `text`, which starts at its quote. Gives nothing if it has
/// a bad escape or no end.
std::optional<Bytes> take_c_string(std::string_view& text);

}  // namespace vfd
