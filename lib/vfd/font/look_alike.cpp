#include "vfd/font/look_alike.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "vfd/base/utf8.h"
#include "vfd/font/characters.h"

namespace vfd {
namespace {

struct LookAlike {
    std::u32string_view any_of;
    std::u32string_view shown_as;
};

constexpr auto look_alike_table = std::to_array<LookAlike>({
    {U"‐‑‒–—―−", U"-"},
    {U"‘’‛′ʼ´", U"'"},
    {U"“”„‟″«»", U"\""},
    {U"‚", U","},
    {U"⁄∕", U"/"},
    {U"¦", U"|"},
    {U"•∙⋅●", U"·"},
    {U"✔☑✅", U"✓"},
    {U"✘✕✖❌☒", U"✗"},
    {U"✗", U"×"},
    {U"❤♡", U"♥"},
    {U"☆⭐✨🌟", U"★"},
    {U"►▸➤", U"▶"},
    {U"◄◂", U"◀"},
    {U"⇒➜➔⟶➡", U"→"},
    {U"⇐⟵⬅", U"←"},
    {U"♫♬♩🎵🎶", U"♪"},
    {U"∑", U"Σ"},
    {U"∆", U"Δ"},
    {U"ßẞ", U"SS"},
    {U"Æ", U"AE"},
    {U"Œ", U"OE"},
    // A stroke is written as a mark, so that its loss is noticed like an accent's.
    {U"Ø", U"O\u0338"},
    {U"Ł", U"L\u0337"},
    {U"ĐÐ", U"D\u0335"},
    {U"Ħ", U"H\u0335"},
    {U"≤", U"<="},
    {U"≥", U">="},
    {U"©", U"(C)"},
    {U"®", U"(R)"},
    {U"⏯", U"⏵⏸"},
    {U"◦", U"○"},
    {U"⏶", U"▲"},
    {U"⏷", U"▼"},
    {U"▶", U"⏵"},
    {U"◀", U"⏴"},
    {U"■", U"⏹"},
    // Arrows and the weather. The moon's lit part is lit.
    {U"⇑⬆", U"↑"},
    {U"⇓⬇", U"↓"},
    {U"⇖⬉", U"↖"},
    {U"⇗⬈", U"↗"},
    {U"⇘⬊", U"↘"},
    {U"⇙⬋", U"↙"},
    {U"⇔⟷⬌", U"↔"},
    {U"⇕⬍", U"↕"},
    {U"☼🌞🌣", U"☀"},
    {U"🌤🌥", U"⛅"},
    {U"🌦⛆", U"🌧"},
    {U"☔🌂", U"☂"},
    {U"🌩", U"⛈"},
    {U"☇🗲", U"⚡"},
    {U"❅❆☃⛄", U"❄"},
    {U"🌁", U"🌫"},
    {U"🌬🌪🌀", U"💨"},
    {U"🌢💦", U"💧"},
    {U"☽🌙🌛🌜", U"☾"},
    {U"🌑", U"○"},
    {U"🌒🌓🌔", U"◑"},
    {U"🌕", U"⏺"},
    {U"🌖🌗🌘", U"◐"},
    // Japanese that has no half-width form.
    {U"〜", U"~"},
    {U"『", U"「"},
    {U"』", U"」"},
    {U"【〔", U"["},
    {U"】〕", U"]"},
    {U"〈", U"<"},
    {U"〉", U">"},
    {U"《", U"«"},
    {U"》", U"»"},
    {U"ヮ", U"ワ"},
    {U"ヰ", U"イ"},
    {U"ヱ", U"エ"},
    {U"ヵ", U"カ"},
    {U"ヶ", U"ケ"},
});

/// A pair of these is a country's flag, and they spell its code.
constexpr char32_t first_flag_letter = 0x1F1E6;
constexpr char32_t last_flag_letter = first_flag_letter + ('Z' - 'A');

/// Greek capitals with the shape of a Latin or Cyrillic one.
constexpr std::u32string_view greek_letters = U"ΑΒΕΖΗΙΚΜΝΟΠΡΤΥΧ";
constexpr std::u32string_view greek_shapes = U"ABEZHIKMNOПPTYX";

/// Unicode maps half-width katakana to full width; this goes the other way.
std::u32string half_width(std::u32string_view parts) {
    std::u32string result(parts);
    for (char32_t half = U'\uFF61'; half <= U'\uFF9F'; ++half) {
        const char32_t full = decomposed({&half, 1}).front();
        std::replace(result.begin(), result.end(), full, half);
    }
    return result;
}

}  // namespace

std::vector<std::u32string> look_alikes(char32_t character) {
    const std::u32string itself(1, character);
    const std::u32string parts = decomposed(itself);
    std::vector<std::u32string> forms;
    if (character >= U'\u3001' && character <= U'\u30FF') {
        forms.push_back(half_width(parts));
    }
    for (const LookAlike& entry : look_alike_table) {
        if (entry.any_of.find(character) != std::u32string_view::npos) {
            forms.emplace_back(entry.shown_as);
        }
    }
    if (character >= first_flag_letter && character <= last_flag_letter) {
        forms.emplace_back(1, U'A' + (character - first_flag_letter));
    }
    for (const char32_t twin : same_letters(character)) {
        forms.emplace_back(1, twin);
    }
    // A small letter without its accent is nearer than the capital with it, if the font has both.
    // An accent that stands alone would leave only a space.
    if (!parts.starts_with(' ') || !leaves_ink(character)) {
        forms.insert(forms.end() - 1, parts);
    }
    std::erase(forms, itself);
    return forms;
}

std::u32string same_letters(char32_t character) {
    std::u32string letters;
    if (const std::size_t index = greek_letters.find(character); index < greek_letters.size()) {
        letters += greek_shapes[index];
    }
    return letters + static_cast<char32_t>(utf8proc_toupper(static_cast<int>(character)));
}

char32_t as_katakana(char32_t hiragana) {
    return hiragana + (U'ァ' - U'ぁ');
}

}  // namespace vfd
