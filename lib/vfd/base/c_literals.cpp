#include "vfd/base/c_literals.h"

#include <charconv>

namespace vfd {

std::optional<long long> parse_c_integer(std::string_view text) {
    int base = text.starts_with('0') ? 8 : 10;
    if (text.size() > 2 && text[0] == '0' && ((text[1] | 0x20) == 'x' || (text[1] | 0x20) == 'b')) {
        base = (text[1] | 0x20) == 'x' ? 16 : 2;
        text.remove_prefix(2);
    }
    long long value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base);
    return error == std::errc() && end == text.end() && value >= 0 ? std::optional(value)
                                                                   : std::nullopt;
}

std::optional<Byte> take_c_escape(std::string_view& text) {
    constexpr std::string_view letters = "abefnrtv\\\"'";
    constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v\\\"'";
    if (text.empty()) {
        return std::nullopt;
    }
    if (const std::size_t index = letters.find(text.front()); index != std::string_view::npos) {
        text.remove_prefix(1);
        return meanings[index];
    }
    const bool hex = text.front() == 'x' || text.front() == 'X';
    const std::string_view digits = hex ? text.substr(1, 2) : text.substr(0, 3);
    Byte value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, hex ? 16 : 8);
    if (error != std::errc()) {
        return std::nullopt;
    }
    text.remove_prefix(end - text.begin());
    return value;
}

std::optional<Bytes> take_c_string(std::string_view& text) {
    const char quote = text.front();
    Bytes bytes;
    for (text.remove_prefix(1); !text.empty();) {
        const char character = text.front();
        text.remove_prefix(1);
        if (character == quote) {
            return bytes;
        }
        const auto byte = character == '\\' ? take_c_escape(text) : std::optional<Byte>(character);
        if (!byte) {
            break;
        }
        bytes.push_back(*byte);
    }
    return std::nullopt;
}

}  // namespace vfd
