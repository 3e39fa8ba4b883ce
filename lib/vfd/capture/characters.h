#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "vfd/base/bytes.h"

// Small tests on ASCII text. They are inline, as a dump's every character passes through some.

namespace vfd {

constexpr bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

constexpr bool is_letter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

/// By a table, as a processor cannot predict whether hex has a digit or a letter next.
inline bool is_alphanumeric(char character) {
    static constexpr auto table = [] {
        std::array<bool, 256> answers{};
        for (char code = '0'; code <= 'z'; ++code) {
            answers[static_cast<Byte>(code)] = is_digit(code) || is_letter(code);
        }
        return answers;
    }();
    return table[static_cast<Byte>(character)];
}

inline bool has_digit(std::string_view text) {
    return std::any_of(text.begin(), text.end(), is_digit);
}

inline bool has_any_of(std::string_view text, std::string_view characters) {
    return std::find_first_of(text.begin(), text.end(), characters.begin(), characters.end()) !=
           text.end();
}

/// False for empty text.
inline bool consists_of(std::string_view text, std::string_view characters) {
    return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

inline bool is_decimal_number(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

inline bool is_hex_number(std::string_view word) {
    return !word.empty() &&
           std::all_of(word.begin(), word.end(), [](char c) { return hex_digit(c).has_value(); });
}

/// True if `word` is among the space-separated `choices`.
inline bool is_one_of(std::string_view word, std::string_view choices) {
    while (!choices.empty()) {
        const std::string_view choice = choices.substr(0, choices.find(' '));
        if (choice == word) {
            return true;
        }
        choices.remove_prefix(std::min(choice.size() + 1, choices.size()));
    }
    return false;
}

}  // namespace vfd
