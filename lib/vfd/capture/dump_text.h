#pragma once

#include <string>
#include <string_view>

// What holds for the text of any dump, whatever its format.

namespace vfd {

bool needs_tidying(std::string_view text);

/// Without a terminal's colours, and with plain spaces for a web page's no-break ones.
std::string tidied(std::string_view text);

/// No dump holds control codes, and nearly every stream does.
bool has_control_codes(std::string_view text);

/// True if text that fits no format still has the marks of a dump.
bool looks_dumped(std::string_view text);

}  // namespace vfd
