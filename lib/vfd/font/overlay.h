#pragma once

#include "vfd/font/font.h"

// Making one glyph of several.

namespace vfd {

/// Adds the dots of `part`, with its pen at `pen`. The advance stays as it is.
void overlay(Glyph& whole, const Glyph& part, Point pen);

/// Adds the next part of a syllable. A font may leave room for the letter in a vowel sign's cell,
/// so a wide gap is closed.
void append_closely(Glyph& whole, const Glyph& part);

/// Adds an accent or a vowel, centred on the letter.
inline void overlay_mark(Glyph& letter, const Glyph& mark) {
    overlay(letter, mark, {(letter.advance - mark.dots.width()) / 2 - mark.offset.x, 0});
}

}  // namespace vfd
