#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vfd {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteSpan = std::span<const Byte>;

inline void append(Bytes& to, ByteSpan more) {
    to.insert(to.end(), more.begin(), more.end());
}

inline ByteSpan as_bytes(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

inline std::string_view as_text(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

constexpr Byte with_bits_reversed(Byte byte) {
    int reversed = 0;
    for (int bit = 0; bit < 8; ++bit) {
        reversed = reversed << 1 | (byte >> bit & 1);
    }
    return static_cast<Byte>(reversed);
}

/// The number in `size` bytes at `offset`, or 0 if they are not all there.
inline std::uint32_t read_unsigned(ByteSpan bytes, std::uint64_t offset, std::size_t size,
                                   bool big_endian) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i) {
        value =
            value << 8 | bytes[static_cast<std::size_t>(offset) + (big_endian ? i : size - 1 - i)];
    }
    return value;
}

/// "1F 24 0E".
std::string to_hex(ByteSpan bytes);
void append_hex(std::string& to, ByteSpan bytes);

/// Appends the bytes of a word such as 1B, 1b40, 0x1B, $1B or 1BH. A lone digit needs its 0x, $
/// or H. False, with nothing appended, if it is no such word.
bool append_hex_word(Bytes& to, std::string_view word);

/// The value of a hex digit in either case.
constexpr std::optional<int> hex_digit(int character) {
    if (character >= '0' && character <= '9') {
        return character - '0';
    }
    const int lower = character | 0x20;
    if (lower >= 'a' && lower <= 'f') {
        return lower - 'a' + 10;
    }
    return std::nullopt;
}

}  // namespace vfd
