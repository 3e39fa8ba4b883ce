#include "vfd/protocol/gu7000/charset.h"

#include <algorithm>
#include <string>

#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

namespace vfd::gu7000 {
namespace {

using UpperHalf = std::array<char32_t, 128>;

constexpr std::array<CodeTable, 10> tables{{{0, "cp437"},
                                            {1, "katakana"},
                                            {2, "cp850"},
                                            {3, "cp860"},
                                            {4, "cp863"},
                                            {5, "cp865"},
                                            {16, "cp1252"},
                                            {17, "cp866"},
                                            {18, "cp852"},
                                            {19, "cp858"}}};

constexpr std::array<std::u32string_view, 14> international_sets{
    U"#$@[\\]^`{|}~", U"#$à°ç§^`éùè¨",  U"#$§ÄÖÜ^`äöüß", U"£$@[\\]^`{|}~", U"#$@ÆØÅ^`æøå~",
    U"#¤ÉÄÖÅÜéäöåü",  U"#$@°\\é^ùàòèì", U"₧$@¡Ñ¿^`¨ñ}~", U"#$@[¥]^`{|}~",  U"#¤ÉÆØÅÜéæøåü",
    U"#$ÉÆØÅÜéæøåü",  U"#$á¡Ñ¿é`íñóú",  U"#$á¡Ñ¿éüíñóú", U"#$@[₩]^`{|}~"};

UpperHalf katakana_half() {
    UpperHalf half{};
    const auto place = [&](int code, std::u32string_view characters) {
        std::copy(characters.begin(), characters.end(), half.begin() + (code - 0x80));
    };
    // Unicode's eighths stand for the module's bars of sevenths and fifths.
    place(0x80, U"▁▂▃▅▆▇▔\U0001FB82\U0001FB83\U0001FB84\U0001FB85\U0001FB86");
    place(0x8C, U"▎▍▋▊\U0001FB87\U0001FB88\U0001FB89\U0001FB8A█\U0001FB95\U0001FB96→←↑↓×÷±≤≥");
    for (int code = 0xA1; code <= 0xDF; ++code) {
        half[code - 0x80] = U'\uFF61' + (code - 0xA1);
    }
    place(0xE0, U"□■▪○●◇◆⬩▶◀▲▼«»½¼日月火水木金土年円分人大中小〒");
    return half;
}

UpperHalf iconv_half(std::string_view encoding) {
    UpperHalf half{};
    for (std::size_t index = 0; index < half.size(); ++index) {
        const auto code = static_cast<Byte>(0x80 + index);
        TextDecoder decoder{std::string(encoding)};
        std::string text = decoder.feed({&code, 1});
        text += decoder.finish();
        half[index] = text.empty() ? 0 : from_utf8(text).front();
    }
    return half;
}

/// Each table is converted when first used: loading iconv's modules would slow every start.
template <std::size_t index>
const UpperHalf& upper_half() {
    static const UpperHalf half =
        tables[index].name == "katakana" ? katakana_half() : iconv_half(tables[index].name);
    return half;
}

template <std::size_t... index>
UpperHalf upper_half_of(int number, std::index_sequence<index...> /*all*/) {
    UpperHalf half{};
    ((tables[index].number == number ? void(half = upper_half<index>()) : void()), ...);
    return half;
}

}  // namespace

std::span<const CodeTable> code_tables() {
    return tables;
}

Charset charset(int code_table, int international_set) {
    Charset result = Charset::ascii();
    for (std::size_t i = 0; i < national_codes.size(); ++i) {
        result.characters[national_codes[i]] = international_sets.at(international_set)[i];
    }
    const UpperHalf half = upper_half_of(code_table, std::make_index_sequence<tables.size()>());
    std::copy(half.begin(), half.end(), result.characters.begin() + half.size());
    return result;
}

}  // namespace vfd::gu7000
