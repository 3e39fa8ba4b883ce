#include "vfd/font/look_alike.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "vfd/base/bytes.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

struct LookAlike {
    std::u32string_view any_of;
    std::u32string_view shown_as;
};

constexpr std::array<LookAlike, 33> look_alike_table{{
    {U"‐‑‒–—―−─━", U"-"}, {U"‘’‛′ʼ´", U"'"}, {U"“”„‟″«»", U"\""}, {U"‚", U","},
    {U"⁄∕", U"/"},        {U"│┃¦", U"|"},    {U"•∙⋅●", U"·"},     {U"✔☑✅", U"✓"},
    {U"✘✕✖❌☒", U"✗"},    {U"✗", U"×"},      {U"❤♡", U"♥"},       {U"☆⭐", U"★"},
    {U"►▸➤", U"▶"},       {U"◄◂", U"◀"},     {U"⇒➜➔⟶", U"→"},     {U"⇐⟵", U"←"},
    {U"♫♬", U"♪"},        {U"∑", U"Σ"},      {U"∆", U"Δ"},        {U"ßẞ", U"SS"},
    {U"Æ", U"AE"},        {U"Œ", U"OE"},     {U"Ø", U"O"},        {U"Ł", U"L"},
    {U"ĐÐ", U"D"},        {U"Ħ", U"H"},      {U"≤", U"<="},       {U"≥", U">="},
    {U"©", U"(C)"},       {U"®", U"(R)"},    {U"┏", U"┌"},        {U"┓", U"┐"},
    {U"◦", U"○"},
}};

/// Greek letters with the shape of a Latin or Cyrillic one.
constexpr std::u32string_view greek_letters = U"ΑΒΕΖΗΙΚΜΝΟΠΡΤΥΧικνορυχ";
constexpr std::u32string_view greek_shapes = U"ABEZHIKMNOПPTYXıкvopux";

std::u32string normalised(std::u32string_view text, int options) {
    const std::string utf8 = to_utf8(text);
    utf8proc_uint8_t* result = nullptr;
    const auto length = utf8proc_map(as_bytes(utf8).data(), std::ssize(utf8), &result,
                                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
    const std::unique_ptr<Byte, void (*)(void*)> owner(result, std::free);
    return length < 0 ? std::u32string(text)
                      : from_utf8(as_text({result, static_cast<std::size_t>(length)}));
}

/// Unicode maps half-width katakana to full width; this goes the other way.
std::u32string half_width(std::u32string_view decomposed) {
    std::u32string result(decomposed);
    for (char32_t half = U'\uFF61'; half <= U'\uFF9F'; ++half) {
        const char32_t full = normalised({&half, 1}, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT).front();
        std::replace(result.begin(), result.end(), full, half);
    }
    return result;
}

}  // namespace

std::u32string composed(std::u32string_view text) {
    constexpr char32_t first_combining_mark = 0x300;
    const bool plain =
        std::all_of(text.begin(), text.end(), [](char32_t c) { return c < first_combining_mark; });
    return plain ? std::u32string(text) : normalised(text, UTF8PROC_COMPOSE);
}

std::vector<std::u32string> look_alikes(char32_t character) {
    const std::u32string itself(1, character);
    const std::u32string decomposed = normalised(itself, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    std::vector<std::u32string> forms;
    if (character >= U'\u3001' && character <= U'\u30FF') {
        forms.push_back(half_width(decomposed));
    }
    for (const LookAlike& entry : look_alike_table) {
        if (entry.any_of.find(character) != std::u32string_view::npos) {
            forms.emplace_back(entry.shown_as);
        }
    }
    if (const std::size_t index = greek_letters.find(character); index < greek_letters.size()) {
        forms.emplace_back(1, greek_shapes[index]);
    }
    forms.emplace_back(1, static_cast<char32_t>(utf8proc_toupper(static_cast<int>(character))));
    // A small letter without its accent is nearer than the capital with it, if the font has both.
    forms.insert(forms.end() - 1, decomposed);
    std::erase(forms, itself);
    return forms;
}

}  // namespace vfd
