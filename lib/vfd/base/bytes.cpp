#include "vfd/base/bytes.h"

#include <algorithm>

namespace vfd {

void append_hex(std::string& to, ByteSpan bytes) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    if (bytes.empty()) {
        return;
    }
    const std::size_t start = to.size();
    to.resize(start + 3 * bytes.size() - 1, ' ');
    char* out = to.data() + start;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        out[3 * i] = digits[bytes[i] >> 4];
        out[3 * i + 1] = digits[bytes[i] & 0x0F];
    }
}

std::string to_hex(ByteSpan bytes) {
    std::string text;
    append_hex(text, bytes);
    return text;
}

bool append_hex_word(Bytes& to, std::string_view word) {
    const std::size_t length = word.size();
    if (word.starts_with("0x") || word.starts_with("0X")) {
        word.remove_prefix(2);
    } else if (word.starts_with('$')) {
        word.remove_prefix(1);
    } else if (word.ends_with('h') || word.ends_with('H')) {
        // Assemblers write 0FFH, to start with a digit.
        word = word.substr(length == 4 && word.front() == '0' ? 1 : 0);
        word.remove_suffix(1);
    }
    const bool is_lone_digit = word.size() == 1 && length > 1;
    if (word.empty() || (word.size() % 2 != 0 && !is_lone_digit) ||
        !std::all_of(word.begin(), word.end(), [](char c) { return hex_digit(c).has_value(); })) {
        return false;
    }
    if (is_lone_digit) {
        to.push_back(static_cast<Byte>(*hex_digit(word[0])));
    }
    for (std::size_t i = 0; i + 1 < word.size(); i += 2) {
        to.push_back(static_cast<Byte>(*hex_digit(word[i]) * 16 + *hex_digit(word[i + 1])));
    }
    return true;
}

}  // namespace vfd
