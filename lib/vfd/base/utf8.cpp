#include "vfd/base/utf8.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "vfd/base/bytes.h"

namespace vfd {
namespace {

std::u32string normalised(std::u32string_view text, int options) {
    const std::string utf8 = to_utf8(text);
    utf8proc_uint8_t* result = nullptr;
    const auto length = utf8proc_map(as_bytes(utf8).data(), std::ssize(utf8), &result,
                                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
    const std::unique_ptr<Byte, void (*)(void*)> owner(result, std::free);
    return length < 0 ? std::u32string(text)
                      : from_utf8(as_text({result, static_cast<std::size_t>(length)}));
}

}  // namespace

std::optional<char32_t> take_utf8(std::string_view& text) {
    utf8proc_int32_t character = 0;
    const auto length = utf8proc_iterate(as_bytes(text).data(), std::ssize(text), &character);
    if (length <= 0) {
        return std::nullopt;
    }
    text.remove_prefix(length);
    return static_cast<char32_t>(character);
}

std::u32string from_utf8(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) {
        const auto character = take_utf8(text);
        characters += character.value_or(U'\uFFFD');
        if (!character) {
            text.remove_prefix(1);
        }
    }
    return characters;
}

void append_utf8(std::string& to, char32_t character) {
    std::array<Byte, 4> encoded{};
    const auto length =
        utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), encoded.data());
    to += as_text(ByteSpan(encoded).first(length));
}

std::string to_utf8(std::u32string_view text) {
    std::string encoded;
    for (const char32_t character : text) {
        append_utf8(encoded, character);
    }
    return encoded;
}

std::u32string composed(std::u32string_view text) {
    constexpr char32_t first_combining_mark = 0x300;
    const bool plain =
        std::all_of(text.begin(), text.end(), [](char32_t c) { return c < first_combining_mark; });
    return plain ? std::u32string(text) : normalised(text, UTF8PROC_COMPOSE);
}

std::u32string decomposed(std::u32string_view text) {
    return normalised(text, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
}

bool is_control(char32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        std::string_view rest = text;
        const auto character = take_utf8(rest);
        if (character && !is_control(*character)) {
            append_utf8(safe, *character);
            text = rest;
        } else {
            safe += fmt::format("\\x{:02X}", static_cast<Byte>(text.front()));
            text.remove_prefix(1);
        }
    }
    return safe;
}

}  // namespace vfd
