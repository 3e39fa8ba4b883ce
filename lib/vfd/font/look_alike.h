#pragma once

#include <string>
#include <vector>

// What to show for a character that no font has.

namespace vfd {

/// Other spellings of `character`, the most faithful first. Their parts may need replacing too.
std::vector<std::u32string> look_alikes(char32_t character);

}  // namespace vfd
