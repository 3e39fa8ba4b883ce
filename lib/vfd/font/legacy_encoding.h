#pragma once

#include <map>
#include <span>
#include <string_view>

namespace vfd {

/// For a bitmap font whose X11 character set is not Unicode, the one of its `codes` that each
/// character has. Empty if iconv does not know the set.
std::map<char32_t, char32_t> map_legacy_codes(std::string_view registry, std::string_view encoding,
                                              std::span<const char32_t> codes);

}  // namespace vfd
