#include "vfd/font/legacy_encoding.h"

#include <array>
#include <optional>
#include <string>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

/// How a font's codes are spelled in an encoding that iconv knows.
struct LegacySet {
    std::string iconv_name;
    bool is_euc = false;      ///< EUC turns on the top bit of both bytes.
    std::string_view prefix;  ///< Comes before each character.
};

LegacySet find_legacy_set(const std::string& registry, const std::string& encoding) {
    const std::array<std::pair<std::string_view, LegacySet>, 10> by_registry{{
        {"jisx0201", {"SJIS"}},
        {"jisx0208", {"EUC-JP", true}},
        {"jisx0212", {"EUC-JP", true, "\x8F"}},
        {"gb2312", {"EUC-CN", true}},
        {"ksc5601", {"EUC-KR", true}},
        {"ksx1001", {"EUC-KR", true}},
        {"big5", {"BIG5"}},
        {"gbk", {"GBK"}},
        {"tis620", {"TIS-620"}},
        {"viscii", {"VISCII"}},
    }};
    for (const auto& [start, set] : by_registry) {
        if (registry.starts_with(start)) {
            return set;
        }
    }
    return {encoding.starts_with("cp") ? encoding : registry + "-" + encoding};
}

std::optional<char32_t> character_of(char32_t code, const LegacySet& set) {
    if (code > 0xFFFF) {
        return std::nullopt;
    }
    Bytes bytes{' '};  // The space keeps off a byte-order mark.
    if (code > 0xFF) {
        code |= set.is_euc ? 0x8080 : 0;
        append(bytes, as_bytes(set.prefix));
        bytes.push_back(static_cast<Byte>(code >> 8));
    }
    bytes.push_back(static_cast<Byte>(code));
    // Some encodings hold a letter back until they see whether an accent follows.
    bytes.push_back(' ');
    const std::u32string characters = from_utf8(TextDecoder(set.iconv_name).feed(bytes));
    return characters.size() == 3 ? std::optional(characters[1]) : std::nullopt;
}

bool iconv_knows(const std::string& name) {
    try {
        const TextDecoder decoder(name);
        return true;
    } catch (const UsageError&) {
        return false;
    }
}

}  // namespace

bool is_unicode_set(std::string_view registry, std::string_view encoding) {
    const std::string name = lower_case(registry);
    return contains(name, "10646") || name.starts_with("unicode") || name == "iso646.1991" ||
           (name == "iso8859" && encoding == "1");
}

std::map<char32_t, char32_t> map_legacy_codes(std::string_view registry, std::string_view encoding,
                                              std::span<const char32_t> codes) {
    const LegacySet set = find_legacy_set(lower_case(registry), lower_case(encoding));
    std::map<char32_t, char32_t> map;
    if (iconv_knows(set.iconv_name)) {
        for (const char32_t code : codes) {
            if (const auto character = character_of(code, set)) {
                map.emplace(*character, code);
            }
        }
    }
    const bool is_font_specific = equal_ignoring_case(registry, "FontSpecific") ||
                                  equal_ignoring_case(encoding, "FontSpecific");
    for (const char32_t code : codes) {
        if (code < 0x80 || (is_font_specific && code > 0xFF)) {
            map.emplace(code, code);
        }
    }
    return map;
}

}  // namespace vfd
