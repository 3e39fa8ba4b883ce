#pragma once

#include <string>
#include <vector>

// What to show for a character that no font has.

namespace vfd {

/// Other spellings of `character`, the most faithful first. Their parts may need replacing too.
std::vector<std::u32string> look_alikes(char32_t character);

/// Those that are the same letter: its capital, and a Greek capital's twin.
std::u32string same_letters(char32_t character);

char32_t as_katakana(char32_t hiragana);

}  // namespace vfd
