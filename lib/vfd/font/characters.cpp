#include "vfd/font/characters.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

namespace vfd {
namespace {

const utf8proc_property_t& property_of(char32_t character) {
    return *utf8proc_get_property(static_cast<int>(character));
}

constexpr std::array<std::pair<char32_t, char32_t>, 7> shaped_scripts{{
    {0x0590, 0x109F},    // Hebrew and Arabic, to Thai and Myanmar.
    {0x1100, 0x11FF},    // Hangul's letters, where they make no modern syllable.
    {0x1700, 0x1AAF},    // Tagalog, Khmer and Mongolian, to Tai Tham.
    {0x1B00, 0x1C4F},    // Balinese to Lepcha.
    {0xA800, 0xABFF},    // Syloti Nagri to Meetei Mayek.
    {0x10A00, 0x11FFF},  // Kharoshthi to Makasar.
    {0x1E900, 0x1E95F},  // Adlam.
}};

}  // namespace

int columns_of(char32_t character) {
    constexpr char32_t soft_hyphen = 0xAD;
    const utf8proc_property_t& property = property_of(character);
    if (property.category == UTF8PROC_CATEGORY_MC) {
        return 1;  // A vowel sign that stands beside its letter. utf8proc gives it none.
    }
    return character == soft_hyphen ? 0 : static_cast<int>(property.charwidth);
}

bool is_mark(char32_t character) {
    const utf8proc_property_t& property = property_of(character);
    return property.category == UTF8PROC_CATEGORY_MN && !property.ignorable;
}

bool leaves_ink(char32_t character) {
    constexpr char32_t blank_braille = 0x2800;
    const utf8proc_property_t& property = property_of(character);
    return !property.ignorable && property.category != UTF8PROC_CATEGORY_ZS &&
           property.category != UTF8PROC_CATEGORY_CC && property.category != UTF8PROC_CATEGORY_CF &&
           character != blank_braille;
}

bool needs_shaping(char32_t character) {
    return std::any_of(shaped_scripts.begin(), shaped_scripts.end(), [&](const auto& range) {
        return character >= range.first && character <= range.second;
    });
}

bool needs_font_tables(char32_t character) {
    const bool is_thai_or_lao = character >= 0x0E00 && character <= 0x0EFF;
    return needs_shaping(character) && character >= 0x0700 && !is_thai_or_lao &&
           !is_arabic(character);
}

bool is_arabic(char32_t character) {
    return (character >= 0x0600 && character <= 0x06FF) ||
           (character >= 0x0750 && character <= 0x077F) ||
           (character >= 0x0870 && character <= 0x08FF);
}

bool is_private_use(char32_t character) {
    return property_of(character).category == UTF8PROC_CATEGORY_CO;
}

bool is_digit(char32_t character) {
    return property_of(character).category == UTF8PROC_CATEGORY_ND;
}

}  // namespace vfd
