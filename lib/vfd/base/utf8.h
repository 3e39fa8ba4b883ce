#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vfd {

/// Removes one character from the front of `text`. Leaves `text` alone and gives nothing if it
/// does not start with a whole, valid UTF-8 sequence.
std::optional<char32_t> take_utf8(std::string_view& text);

/// Invalid bytes become U+FFFD.
std::u32string from_utf8(std::string_view text);

void append_utf8(std::string& to, char32_t character);
std::string to_utf8(std::u32string_view text);

/// Unicode's composed form (NFC), and its compatibility decomposition (NFKD).
std::u32string composed(std::u32string_view text);
std::u32string decomposed(std::u32string_view text);

/// True for what a terminal would act on: C0, DEL, C1, and marks that reorder or break a line.
bool is_control(char32_t character);

/// `text` with controls and invalid bytes spelled as \xNN, so that it is safe on a terminal.
std::string printable(std::string_view text);

}  // namespace vfd
