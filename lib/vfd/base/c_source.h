#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/bytes.h"

// The little of C's syntax that XBM files, array dumps, strace logs and scripts share.

namespace vfd {

/// Replaces comments with a space. A block comment may go on into the next piece of text.
class CommentStripper {
public:
    std::string strip(std::string_view text);

private:
    bool in_block_ = false;
};

/// Decimal, 0x hex, 0b binary, or octal with a leading 0. Never negative.
std::optional<long long> parse_c_integer(std::string_view text);

/// Removes an escape such as n, x1B or 33 from the front of `text`, which starts after the
/// backslash. Gives nothing if there is none.
std::optional<Byte> take_c_escape(std::string_view& text);

/// Removes a string from the front of `text`, which starts at its quote. Gives nothing if it has
/// a bad escape or no end.
std::optional<Bytes> take_c_string(std::string_view& text);

}  // namespace vfd
