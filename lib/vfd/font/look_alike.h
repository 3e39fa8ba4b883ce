#pragma once

#include <string>
#include <vector>

// What to show for a character that no font has.

namespace vfd {

/// Unicode's composed form (NFC).
std::u32string composed(std::u32string_view text);

/// Other spellings of `character`, the most faithful first. Their parts may need replacing too.
std::vector<std::u32string> look_alikes(char32_t character);

}  // namespace vfd
