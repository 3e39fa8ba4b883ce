#pragma once

#include <cstdint>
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
    Octal,        ///< 033, and 0100 as in C
    Decimal,      ///< 27, 027, and -128 from languages whose bytes are signed
    Real,         ///< 27.0, 2.7e+01
    UnpaddedHex,  ///< 1B C 0, as Arduino's print(value, HEX) writes
};

int radix_of(Spelling spelling);

/// Letters and digits, with any punctuation that holds a time, a name or a number together.
struct DumpWord {
    std::string_view gap;  ///< What lies between it and the word before.
    std::string_view text;
};

using DumpWords = std::span<const DumpWord>;

/// Casts, /* comments */ and a debugger's <symbols> are parts of gaps.
std::vector<DumpWord> words_of(std::string_view line);

/// True if `gap` could lie between two bytes of a list.
bool is_list_gap(std::string_view gap);

/// False, with nothing appended, if `word` is not bytes in that spelling.
bool append_spelled(Bytes& to, std::string_view word, Spelling spelling);

/// True for hex that cannot be a decimal number or an English word, such as 1B or 0x40.
bool is_unmistakable_hex(std::string_view word);

/// True if `word` is `byte` as a character, by name, or in decimal, marked hex or binary.
bool is_other_spelling_of(Byte byte, std::string_view word);

/// The value of an offset such as 0010, 0x0010 or 0B39:0010.
std::optional<std::uint64_t> offset_value(std::string_view word, int base);

/// The code of an ASCII name such as ESC or CR, in any letter case.
std::optional<Byte> control_code(std::string_view name);

}  // namespace vfd
