#pragma once

#include <string>
#include <string_view>
#include <vector>

// Unicode's bidirectional algorithm and Arabic joining, by FriBidi.

namespace vfd {

struct Directions {
    bool is_right_to_left = false;  ///< The line as a whole, which its first letter decides.
    std::vector<int> levels;        ///< For each character. Odd ones run from right to left.
};

/// A letter of such a script, or a control that starts such text.
bool is_right_to_left(char32_t character);

Directions directions_of(std::u32string_view line);

/// What stands for the character in right-to-left text, where an opening bracket faces left.
char32_t mirrored(char32_t character);

/// `text` with each Arabic letter as the presentation form that joins its neighbours. The length is
/// kept: a ligature of lam and alef stands beside a U+FEFF.
std::u32string with_joined_arabic(std::u32string_view text);

}  // namespace vfd
