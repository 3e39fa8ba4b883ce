#include "vfd/capture/dump/dump_words.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/characters.h"

namespace vfd {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// True for the comma in "10:15:02,123 text" and in the cell "0,05;".
bool is_decimal_comma(std::string_view line, std::size_t word_start, std::size_t comma) {
    const std::string_view whole = line.substr(word_start, comma - word_start);
    const std::size_t end = line.find_first_not_of(decimal_digits, comma + 1);
    if (end == std::string_view::npos) {
        return false;
    }
    const bool is_clock = std::count(whole.begin(), whole.end(), ':') == 2 && has_digit(whole);
    if (is_clock) {
        return end - comma > 3 && line[end] != ',';
    }
    const bool starts_cell = word_start == 0 || has_any_of(line.substr(word_start - 1, 1), ";\t");
    return starts_cell && is_decimal_number(whole) && (line[end] == ';' || line[end] == '\t');
}

bool continues_word(std::string_view line, std::size_t word_start, std::size_t at) {
    if (is_alphanumeric(line[at])) {
        return true;
    }
    if (line[at] == ' ' || at + 1 == line.size() || !is_alphanumeric(line[at + 1])) {
        return false;
    }
    if (line[at] == '+') {
        return (line[at - 1] | 0x20) == 'e' && contains(line.substr(word_start, 2), ".");
    }
    if (line[at] == ':') {
        // A label or offset may touch its bytes, as in "TX:1B", and is a word of its own.
        const std::string_view before = line.substr(word_start, at - word_start);
        return is_digit(before.back()) || (before.size() % 3 == 2 && hex_digit(before.back()));
    }
    return line[at] == ',' ? is_decimal_comma(line, word_start, at)
                           : has_any_of(line.substr(at, 1), ".-/_@");
}

bool starts_word(std::string_view line, std::size_t at) {
    if (is_alphanumeric(line[at])) {
        return true;
    }
    if (line[at] == ' ' || at + 1 == line.size()) {
        return false;
    }
    if (line[at] == '-') {
        return is_digit(line[at + 1]) && (at == 0 || line[at - 1] != '-');
    }
    return has_any_of(line.substr(at, 1), "$\\&%@") && is_alphanumeric(line[at + 1]);
}

/// The size of the cast or comment that `text` starts with, or 0.
std::size_t aside_size(std::string_view text) {
    if (text.starts_with("/*")) {
        const std::size_t end = text.substr(0, longest_aside).find("*/", 2);
        return end == std::string_view::npos ? 0 : end + 2;
    }
    for (const std::string_view cast : {"(byte)", "(char)", "(uint8_t)"}) {
        if (text.starts_with(cast)) {
            return cast.size();
        }
    }
    return 0;
}

std::optional<std::uint64_t> number_in(std::string_view digits, int base) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
    if (error != std::errc() || end != digits.end()) {
        return std::nullopt;
    }
    return value;
}

bool append_number(Bytes& to, std::string_view digits, int base) {
    const auto value = number_in(digits, base);
    if (!value || *value > 0xFF) {
        return false;
    }
    to.push_back(static_cast<Byte>(*value));
    return true;
}

/// The digits of a word that is marked as hex, or nothing.
std::optional<std::string_view> marked_digits(std::string_view word) {
    if (word.starts_with('$') || word.starts_with('%')) {
        return word.substr(1);
    }
    if (word.size() > 1 && !is_digit(word[1]) && is_one_of(word.substr(0, 2), "0x 0X \\x &H &h")) {
        return word.substr(2);
    }
    if (word.ends_with('h') || word.ends_with('H')) {
        // Assemblers write 0FFH, to start with a digit.
        word.remove_prefix(word.size() == 4 && word.front() == '0' ? 1 : 0);
        return word.substr(0, word.size() - 1);
    }
    return std::nullopt;
}

bool append_marked(Bytes& to, std::string_view word) {
    const auto digits = marked_digits(word);
    return digits && digits->size() <= 2 && append_number(to, *digits, 16);
}

bool append_joined(Bytes& to, std::string_view word) {
    if (word.size() % 3 != 2) {
        return false;
    }
    for (std::size_t at = 0; at < word.size(); at += 3) {
        const bool is_joined = at == 0 || (word[at - 1] == word[2] && !is_alphanumeric(word[2]));
        if (!is_joined || !is_hex_number(word.substr(at, 2))) {
            return false;
        }
    }
    for (std::size_t at = 0; at < word.size(); at += 3) {
        append_number(to, word.substr(at, 2), 16);
    }
    return true;
}

bool append_any_hex(Bytes& to, std::string_view word) {
    // Joined pairs without a letter are a time or a date, unless there are too many for that.
    constexpr std::size_t longest_time = std::string_view("10:15:02:12").size();
    if (append_hex_word(to, word) || append_marked(to, word)) {
        return true;
    }
    const bool may_be_time = word.size() <= longest_time && consists_of(word, "0123456789:-./");
    return !may_be_time && append_joined(to, word);
}

bool append_binary(Bytes& to, std::string_view word) {
    if (word.starts_with("0b") && word.size() > 2) {
        return append_number(to, word.substr(2), 2);
    }
    if (word.size() % 8 != 0 || !consists_of(word, "01")) {
        const bool is_unpadded = word.size() == 1 || word.starts_with('1');
        return is_unpadded && append_number(to, word, 2);
    }
    for (; !word.empty(); word.remove_prefix(8)) {
        append_number(to, word.substr(0, 8), 2);
    }
    return true;
}

bool append_real(Bytes& to, std::string_view word) {
    const double value = contains(word, ".") ? parse_real(word).value_or(-1) : -1;
    if (value < 0 || value > 0xFF || value != std::floor(value)) {
        return false;
    }
    to.push_back(static_cast<Byte>(value));
    return true;
}

bool append_decimal_byte(Bytes& to, std::string_view word) {
    if (word.starts_with('-')) {
        const auto value = number_in(word.substr(1), 10);
        if (!value || *value < 1 || *value > 128) {
            return false;
        }
        to.push_back(static_cast<Byte>(256 - *value));
        return true;
    }
    const bool is_padded_pair = word.size() == 2 && word.front() == '0';
    return word.size() <= 3 && !is_padded_pair && append_number(to, word, 10);
}

}  // namespace

int radix_of(Spelling spelling) {
    switch (spelling) {
        case Spelling::Binary:
            return 2;
        case Spelling::Octal:
            return 8;
        case Spelling::Decimal:
        case Spelling::Real:
            return 10;
        default:
            return 16;
    }
}

std::vector<DumpWord> words_of(std::string_view line) {
    constexpr std::size_t usual_count = 32;
    std::vector<DumpWord> words;
    words.reserve(usual_count);
    std::size_t gap_start = 0;
    for (std::size_t start = 0; start < line.size();) {
        std::size_t end = start + 1;
        if (starts_word(line, start)) {
            while (end < line.size() && continues_word(line, start, end)) {
                ++end;
            }
            words.push_back(
                {line.substr(gap_start, start - gap_start), line.substr(start, end - start)});
            gap_start = end;
        } else if (line[start] == '(' || line[start] == '/') {
            end = std::max(end, start + aside_size(line.substr(start)));
        } else if (line[start] == '<' && words.size() == 1 && start == gap_start + 1 &&
                   words[0].text.starts_with("0x")) {
            end = std::max(end, line.find(">:", start) + 1);
        }
        start = end;
    }
    return words;
}

bool is_list_gap(std::string_view gap) {
    if (std::all_of(gap.begin(), gap.end(), [](char c) { return c == ' '; })) {
        return true;
    }
    if (contains(gap, "│")) {
        return false;
    }
    std::string marks;  // What is not ASCII is another kind of space, or a faint divider.
    while (!gap.empty()) {
        const std::size_t aside = aside_size(gap);
        if (aside == 0 && gap.front() > ' ' && gap.front() <= '~') {
            marks += gap.front();
        }
        gap.remove_prefix(std::max<std::size_t>(1, aside));
    }
    // Each byte, or each command, may have brackets of its own.
    return marks.empty() || consists_of(marks, ",;+\"'") ||
           (has_any_of(marks.substr(0, 1), ")]}>") &&
            has_any_of(marks.substr(marks.size() - 1), "([{<") &&
            consists_of(marks, "()[]{}<>,;+"));
}

bool append_spelled(Bytes& to, std::string_view word, Spelling spelling) {
    switch (spelling) {
        case Spelling::Binary:
            return append_binary(to, word);
        case Spelling::MarkedHex:
            return append_marked(to, word);
        case Spelling::JoinedHex:
            return append_joined(to, word);
        case Spelling::Hex:
            return append_any_hex(to, word);
        case Spelling::Decimal:
            return append_decimal_byte(to, word);
        case Spelling::Real:
            return append_real(to, word);
        case Spelling::Octal:
            return (word.size() == 3 || (word.size() <= 4 && word.starts_with('0'))) &&
                   append_number(to, word, 8);
        case Spelling::UnpaddedHex:
            return (word.size() == 1 || (word.size() == 2 && word.front() != '0')) &&
                   append_number(to, word, 16);
    }
    return false;
}

bool is_unmistakable_hex(std::string_view word) {
    Bytes unused;
    return has_digit(word) && !consists_of(word, "0123456789:-./$") && append_any_hex(unused, word);
}

bool is_other_spelling_of(Byte byte, std::string_view word) {
    if (word.size() == 1 && static_cast<Byte>(word[0]) == byte) {
        return true;
    }
    for (const Spelling spelling : {Spelling::Decimal, Spelling::MarkedHex, Spelling::Binary}) {
        Bytes spelled;
        if (append_spelled(spelled, word, spelling) && spelled == Bytes{byte}) {
            return true;
        }
    }
    return control_code(word) == byte;
}

std::optional<std::uint64_t> offset_value(std::string_view word, int base) {
    word.remove_prefix(word.rfind(':') + 1);
    if (const auto digits = marked_digits(word)) {
        return base == 16 ? number_in(*digits, base) : std::nullopt;
    }
    return number_in(word, base);
}

std::optional<Byte> control_code(std::string_view name) {
    static constexpr std::array<std::string_view, 33> names{
        "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
        "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
        "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};
    for (std::size_t code = 0; code < names.size(); ++code) {
        if (equal_ignoring_case(name, names[code])) {
            return static_cast<Byte>(code);
        }
    }
    if (equal_ignoring_case(name, "TAB")) {
        return Byte{'\t'};
    }
    return equal_ignoring_case(name, "DEL") ? std::optional<Byte>(0x7F) : std::nullopt;
}

}  // namespace vfd
