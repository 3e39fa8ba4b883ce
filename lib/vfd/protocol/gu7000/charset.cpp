#include "vfd/protocol/gu7000/charset.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "vfd/protocol/two_byte_set.h"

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

struct CodePage {
    int table;
    std::u32string_view upper_half;
};

/// Stands for a code that has no character.
constexpr char32_t unassigned = U'\uFFFD';

// These are written out because a small system may lack iconv's modules, and pacing needs them.
// Unlike the standard PC852, the module's has a blank at AAH.
// clang-format off
constexpr auto code_pages = std::to_array<CodePage>({
    {0,
     U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
     U"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
     U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"},
    {2,
     U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ"
     U"áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐"
     U"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀"
     U"ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0"},
    {3,
     U"ÇüéâãàÁçêÊèÍÔìÃÂÉÀÈôõòÚùÌÕÜ¢£Ù₧Ó"
     U"áíóúñÑªº¿Ò¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
     U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"},
    {4,
     U"ÇüéâÂà¶çêëèïî‗À§ÉÈÊôËÏûù¤ÔÜ¢£ÙÛƒ"
     U"¦´óú¨¸³¯Î⌐¬½¼¾«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
     U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"},
    {5,
     U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø₧ƒ"
     U"áíóúñÑªº¿⌐¬½¼¡«¤░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
     U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"},
    {16,
     U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ"
     U"\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿"
     U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
     U"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"},
    {17,
     U"АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
     U"абвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
     U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
     U"рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u00A0"},
    {18,
     U"ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×č"
     U"áíóúĄąŽžĘę źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐"
     U"└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀"
     U"ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00AD˝˛ˇ˘§÷¸°¨˙űŘř■\u00A0"},
    {19,
     U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ"
     U"áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐"
     U"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈ€ÍÎÏ┘┌█▄¦Ì▀"
     U"ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0"},
});
// clang-format on

UpperHalf upper_half_of(int table) {
    const auto* page = std::ranges::find(code_pages, table, &CodePage::table);
    if (page == code_pages.end()) {
        return katakana_half();
    }
    UpperHalf half{};
    std::ranges::replace_copy(page->upper_half, half.begin(), unassigned, U'\0');
    return half;
}

/// A set takes milliseconds to build, so each waits until it is needed.
template <int number>
const TwoByteSet& built_once() {
    constexpr std::array encodings{"SHIFT_JIS", "EUC-KR", "GB2312", "BIG5"};
    static const TwoByteSet set(encodings[number]);
    return set;
}

}  // namespace

const TwoByteSet& two_byte_set(int number) {
    constexpr std::array sets{built_once<0>, built_once<1>, built_once<2>, built_once<3>};
    return sets.at(number)();
}

std::span<const CodeTable> code_tables() {
    return tables;
}

Charset charset(int code_table, int international_set) {
    Charset result = Charset::ascii();
    for (std::size_t i = 0; i < national_codes.size(); ++i) {
        result.characters[national_codes[i]] = international_sets.at(international_set)[i];
    }
    const UpperHalf half = upper_half_of(code_table);
    std::copy(half.begin(), half.end(), result.characters.begin() + half.size());
    return result;
}

}  // namespace vfd::gu7000
