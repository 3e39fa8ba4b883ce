#include "vfd/capture/dump/dump_words.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"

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
    if (at + 1 == line.size() || !is_alphanumeric(line[at + 1])) {
        return false;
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
    if (at + 1 == line.size()) {
        return false;
    }
    if (line[at] == '-') {
        return is_digit(line[at + 1]) && (at == 0 || line[at - 1] != '-');
    }
    return has_any_of(line.substr(at, 1), "$\\&%") && is_alphanumeric(line[at + 1]);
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
    for (const std::string_view mark : {"0x", "0X", "\\x", "&H", "&h", "$", "%"}) {
        if (word.starts_with(mark)) {
            return word.substr(mark.size());
        }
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
    const bool may_be_time = word.size() <= longest_time && consists_of(word, "0123456789:-./");
    return append_hex_word(to, word) || append_marked(to, word) ||
           (!may_be_time && append_joined(to, word));
}

bool append_binary(Bytes& to, std::string_view word) {
    if (word.starts_with("0b") && word.size() > 2) {
        return append_number(to, word.substr(2), 2);
    }
    const bool is_unpadded = word.size() == 1 || word.starts_with('1');
    return (word.size() == 8 || is_unpadded) && append_number(to, word, 2);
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
            return 10;
        default:
            return 16;
    }
}

std::size_t cast_size(std::string_view text) {
    for (const std::string_view cast : {"(byte)", "(char)", "(uint8_t)"}) {
        if (text.starts_with(cast)) {
            return cast.size();
        }
    }
    return 0;
}

std::vector<DumpWord> words_of(std::string_view line) {
    std::vector<DumpWord> words;
    std::size_t gap_start = 0;
    for (std::size_t start = 0; start < line.size();) {
        std::size_t end = start + std::max<std::size_t>(1, cast_size(line.substr(start)));
        if (starts_word(line, start)) {
            while (end < line.size() && continues_word(line, start, end)) {
                ++end;
            }
            words.push_back(
                {line.substr(gap_start, start - gap_start), line.substr(start, end - start)});
            gap_start = end;
        }
        start = end;
    }
    return words;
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
        case Spelling::Octal:
            return word.size() == 3 && append_number(to, word, 8);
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

bool is_long_and_mostly_hex(std::string_view word) {
    constexpr std::size_t shortest = 17;  // Longer than a 64-bit address.
    constexpr std::ptrdiff_t most_slips = 2;
    const auto is_slip = [](char c) { return is_letter(c) && !hex_digit(c); };
    return word.size() >= shortest && has_digit(word) && has_any_of(word, "abcdefABCDEF") &&
           std::count_if(word.begin(), word.end(), is_slip) <= most_slips;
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

bool has_digit(std::string_view text) {
    return std::any_of(text.begin(), text.end(), is_digit);
}

bool has_any_of(std::string_view text, std::string_view characters) {
    return text.find_first_of(characters) != std::string_view::npos;
}

bool consists_of(std::string_view text, std::string_view characters) {
    return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

bool is_decimal_number(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

bool is_one_of(std::string_view word, std::string_view choices) {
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
