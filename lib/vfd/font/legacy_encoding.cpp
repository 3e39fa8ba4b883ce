#include "vfd/font/legacy_encoding.h"

#include <array>
#include <optional>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

std::string iconv_name(const std::string& registry, const std::string& encoding) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> others{
        {{"jisx0201", "SJIS"},
         {"jisx0208", "EUC-JP"},
         {"gb2312", "EUC-CN"},
         {"ksc5601", "EUC-KR"},
         {"ksx1001", "EUC-KR"}}};
    for (const auto& [start, name] : others) {
        if (registry.starts_with(start)) {
            return std::string(name);
        }
    }
    return encoding.starts_with("cp") ? encoding : registry + "-" + encoding;
}

std::optional<char32_t> character_of(char32_t code, const std::string& name) {
    // EUC is a two-byte set with the top bits on. The space keeps off a byte-order mark.
    const Bytes bytes = code > 0xFF ? Bytes{' ', static_cast<Byte>(code >> 8 | 0x80),
                                            static_cast<Byte>(code | 0x80)}
                                    : Bytes{' ', static_cast<Byte>(code)};
    TextDecoder decoder(name);
    std::string text = decoder.feed(bytes);
    text += decoder.finish();
    const std::u32string characters = from_utf8(text);
    return characters.size() == 2 ? std::optional(characters.back()) : std::nullopt;
}

}  // namespace

std::map<char32_t, char32_t> map_legacy_codes(std::string_view registry, std::string_view encoding,
                                              std::span<const char32_t> codes) {
    const std::string name = iconv_name(lower_case(registry), lower_case(encoding));
    std::map<char32_t, char32_t> map;
    try {
        for (const char32_t code : codes) {
            if (const auto character = character_of(code, name)) {
                map.emplace(*character, code);
            }
        }
    } catch (const UsageError&) {
        return {};
    }
    return map;
}

}  // namespace vfd
