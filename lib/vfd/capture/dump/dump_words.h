#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"

// The words of a dump's line, and the ways in which a word can spell bytes.

namespace vfd {

/// Where two spellings fit a dump equally well, the earlier one is taken.
enum class Spelling {
    Binary,       ///< 00011011, 0b11011
    MarkedHex,    ///< 0x1B, $1B, 1BH, \x1b, &H1B, %1B
    JoinedHex,    ///< 1b:40:0c, 1B-40-0C
    Hex,          ///< 1B 40, 1b40, and the two kinds above among them
    Decimal,      ///< 27, 027, and -128 from languages whose bytes are signed
    Octal,        ///< 033
    UnpaddedHex,  ///< 1B C 0, as Arduino's print(value, HEX) writes
};

int radix_of(Spelling spelling);

/// Letters and digits, with any punctuation that holds a time, a name or a number together.
struct DumpWord {
    std::string_view gap;  ///< What lies between it and the word before.
    std::string_view text;
};

using DumpWords = std::span<const DumpWord>;

/// A cast such as (byte) is part of a gap.
std::vector<DumpWord> words_of(std::string_view line);

/// The size of the cast that `text` starts with, or 0.
std::size_t cast_size(std::string_view text);

/// False, with nothing appended, if `word` is not bytes in that spelling.
bool append_spelled(Bytes& to, std::string_view word, Spelling spelling);

/// True for hex that cannot be a decimal number or an English word, such as 1B or 0x40.
bool is_unmistakable_hex(std::string_view word);

/// True for a long word such as 1b400c1f or 1B-40-0C, even with a slip in it.
bool is_long_and_mostly_hex(std::string_view word);

/// The value of an offset such as 0010, 0x0010 or 0B39:0010.
std::optional<std::uint64_t> offset_value(std::string_view word, int base);

/// The code of an ASCII name such as ESC or CR, in any letter case.
std::optional<Byte> control_code(std::string_view name);

constexpr bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

constexpr bool is_letter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

constexpr bool is_alphanumeric(char character) {
    return is_digit(character) || is_letter(character);
}

bool has_digit(std::string_view text);
bool has_any_of(std::string_view text, std::string_view characters);
/// False for empty text.
bool consists_of(std::string_view text, std::string_view characters);
bool is_decimal_number(std::string_view word);

/// True if `word` is among the space-separated `choices`.
bool is_one_of(std::string_view word, std::string_view choices);

}  // namespace vfd
