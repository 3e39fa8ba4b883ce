#pragma once

// What Unicode says of a character, as far as it matters to drawing it.

namespace vfd {

/// How many columns of a terminal the character takes: 0, 1 or 2.
int columns_of(char32_t character);

/// An accent or a vowel that is drawn over or under the letter before it.
bool is_mark(char32_t character);

/// Takes no room and leaves no dots, as a joiner does.
inline bool is_invisible(char32_t character) {
    return columns_of(character) == 0 && !is_mark(character);
}

/// False for spaces, controls and whatever else is rightly blank.
bool leaves_ink(char32_t character);

/// Of a script whose letters join, change shape or change places, such as Arabic or Devanagari.
bool needs_shaping(char32_t character);

/// Of those, the scripts whose syllables only an outline font's tables can form in full.
bool needs_font_tables(char32_t character);

/// Of Arabic's blocks, which Persian and Urdu share.
bool is_arabic(char32_t character);
bool is_private_use(char32_t character);
/// In any script.
bool is_digit(char32_t character);

/// Embeddings, overrides and isolates, which steer the direction of text.
inline bool is_direction_control(char32_t character) {
    return (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

inline bool is_kanji(char32_t character) {
    return character >= 0x4E00 && character <= 0x9FFF;
}

inline bool is_hiragana(char32_t character) {
    return character >= U'ぁ' && character <= U'ゖ';
}

/// Full-width kana, and the punctuation that goes with them.
inline bool is_wide_kana(char32_t character) {
    return character == U'、' || character == U'。' || character == U'「' || character == U'」' ||
           (character >= U'ぁ' && character <= U'ヿ');
}

}  // namespace vfd
