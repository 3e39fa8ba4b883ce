#pragma once

#include <string_view>

#include "vfd/font/builtin_font.h"

namespace vfd {

/// Draws `text` in one of our fonts, with its top left at `at`. Gives the column after it.
inline int letter(Bitmap& on, Point at, Face face, std::u32string_view text) {
    const BuiltinFont font(face);
    for (const char32_t character : text) {
        const Bitmap glyph = font.stand_in(character);
        on.draw(glyph, at);
        at.x += glyph.width() + font.metrics().gap;
    }
    return at.x;
}

inline int width_in(Face face, std::u32string_view text) {
    Bitmap nowhere;
    return letter(nowhere, {}, face, text);
}

}  // namespace vfd
