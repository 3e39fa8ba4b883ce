#include "vfd/capture/text/escapes.h"

#include "vfd/base/c_literals.h"
#include "vfd/base/strings.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/dump/dump_words.h"

namespace vfd {
namespace {

/// Removes `size` characters from `text` if `digits`, which are among them, spell one byte.
std::optional<Byte> take_spelled(std::string_view& text, std::size_t size, std::string_view digits,
                                 Spelling spelling) {
    Bytes bytes;
    if (size > text.size() || !append_spelled(bytes, digits, spelling) || bytes.size() != 1) {
        return std::nullopt;
    }
    text.remove_prefix(size);
    return bytes.front();
}

std::optional<Byte> take_backslash_escape(std::string_view& text) {
    if (text.starts_with("\\u00")) {
        return take_spelled(text, 6, text.substr(4, 2), Spelling::Hex);
    }
    if (!text.starts_with('\\')) {
        return std::nullopt;
    }
    std::string_view rest = text.substr(1);
    if (has_any_of(rest.substr(0, 1), "@$#/?")) {  // Perl, Ruby and JSON guard these.
        text.remove_prefix(2);
        return rest.front();
    }
    const auto byte = take_c_escape(rest);
    if (byte) {
        text = rest;
    }
    return byte;
}

std::optional<Byte> take_decimal_escape(std::string_view& text) {
    if (!text.starts_with('\\') || !has_digit(text.substr(1, 1))) {
        return take_backslash_escape(text);
    }
    const std::string_view digits =
        text.substr(1, 3).substr(0, text.substr(1, 3).find_first_not_of("0123456789"));
    const long long value = parse_integer(digits).value_or(0);
    text.remove_prefix(value > 0xFF ? 0 : 1 + digits.size());
    return value > 0xFF ? std::nullopt : std::optional(static_cast<Byte>(value));
}

std::optional<Byte> take_bracketed(std::string_view& text, char open, char close) {
    constexpr std::size_t longest = std::string_view("<0x1B>").size();
    const std::size_t end = text.substr(0, longest).find(close);
    if (!text.starts_with(open) || end == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view inside = text.substr(1, end - 1);
    const bool is_decimal = inside.size() == 3 && is_decimal_number(inside);
    if (const auto byte =
            take_spelled(text, end + 1, inside, is_decimal ? Spelling::Decimal : Spelling::Hex)) {
        return byte;
    }
    const auto code = control_code(inside);
    text.remove_prefix(code ? end + 1 : 0);
    return code;
}

/// U+2400 to U+241F stand for the codes 00H to 1FH.
std::optional<Byte> take_control_picture(std::string_view& text) {
    if (!text.starts_with("\xE2\x90") || text.size() < 3 || (text[2] & 0xE0) != 0x80) {
        return std::nullopt;
    }
    const auto code = static_cast<Byte>(text[2] & 0x1F);
    text.remove_prefix(3);
    return code;
}

std::optional<Byte> take_caret_escape(std::string_view& text) {
    constexpr int control_bit = 0x40;
    const int high_bit = text.starts_with("M-") && text.size() > 2 ? 0x80 : 0;
    const std::string_view rest = text.substr(high_bit != 0 ? 2 : 0);
    if (rest.size() > 1 && rest[0] == '^' && rest[1] >= '?' && rest[1] <= '_') {
        text = rest.substr(2);
        return static_cast<Byte>(high_bit | (rest[1] ^ control_bit));
    }
    if (high_bit != 0) {
        text = rest.substr(1);
        return static_cast<Byte>(high_bit | rest[0]);
    }
    return std::nullopt;
}

}  // namespace

std::string_view opener_of(Notation notation) {
    constexpr std::array<std::string_view, all_notations.size()> openers{
        "\\x", "\\x", "<", "[", "{", "%", "\xE2\x90", "^"};
    return openers[static_cast<std::size_t>(notation)];
}

std::optional<Byte> take_escape(std::string_view& text, Notation notation) {
    switch (notation) {
        case Notation::Backslash:
            return take_backslash_escape(text);
        case Notation::Decimal:
            return take_decimal_escape(text);
        case Notation::Angle:
            return take_bracketed(text, '<', '>');
        case Notation::Square:
            return take_bracketed(text, '[', ']');
        case Notation::Curly:
            return take_bracketed(text, '{', '}');
        case Notation::Picture:
            return take_control_picture(text);
        case Notation::Percent:
            return text.starts_with('%') ? take_spelled(text, 3, text.substr(1, 2), Spelling::Hex)
                                         : std::nullopt;
        case Notation::Caret:
            return take_caret_escape(text);
    }
    return std::nullopt;
}

std::optional<Bytes> take_quoted(std::string_view& text, Notation notation) {
    const char quote = text.front();
    Bytes bytes;
    for (std::string_view rest = text.substr(1); !rest.empty();) {
        if (rest.front() == quote) {
            text = rest.substr(1);
            return bytes;
        }
        if (const auto byte = take_escape(rest, notation)) {
            bytes.push_back(*byte);
        } else if (rest.front() == '\\') {
            break;
        } else {
            bytes.push_back(static_cast<Byte>(rest.front()));
            rest.remove_prefix(1);
        }
    }
    return std::nullopt;
}

}  // namespace vfd
