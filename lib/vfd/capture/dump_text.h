#pragma once

#include <string>
#include <string_view>

// What holds for the text of any dump, whatever its format.

namespace vfd {

/// `line` without what it picked up on its way: a terminal's colours, a web page's no-break
/// spaces, a forum's code fences and PuTTY's heading. The result refers to `line` or `storage`.
std::string_view tidied(std::string_view line, std::string& storage);

/// The place of the first control code that is no line end, tab or colour, or npos. No dump holds
/// one, and nearly every stream does.
std::size_t find_control_code(std::string_view text);

}  // namespace vfd
