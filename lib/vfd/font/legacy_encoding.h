#pragma once

#include <map>
#include <span>
#include <string_view>

// The character sets of X11's bitmap fonts, which are named by a registry and an encoding.

namespace vfd {

/// True for Unicode's first blocks too: font editors leave their names on fonts that have outgrown
/// them.
bool is_unicode_set(std::string_view registry, std::string_view encoding);

/// For a font that is not in Unicode, the one of its `codes` that each character has. A set that
/// iconv does not know is trusted for ASCII alone. "FontSpecific" is also trusted past FFH, where
/// such fonts follow Unicode.
std::map<char32_t, char32_t> map_legacy_codes(std::string_view registry, std::string_view encoding,
                                              std::span<const char32_t> codes);

}  // namespace vfd
