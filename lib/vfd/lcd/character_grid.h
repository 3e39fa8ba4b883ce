#pragma once

#include "vfd/font/builtin_font.h"
#include "vfd/font/layout.h"
#include "vfd/lcd/lcd_frame.h"

namespace vfd {

/// The cells of a character display, laid over a box of dots.
class CharacterGrid {
public:
    /// `face` has a fixed width. Throws UsageError if the box holds no cell.
    CharacterGrid(Face face, int scale, const LayoutOptions& layout);

    /// In cells.
    Size size() const { return size_; }

    /// Text is Latin-1. Custom characters and blocks are stretched to the cell, and those that
    /// touch are joined across the gap between cells, so that bars and big digits are solid.
    Page draw(const LcdFrame& frame) const;

private:
    Rect cell_at(Point place) const;
    Bitmap stretched(const CustomCharacter& character, const CustomCharacter& next) const;

    BuiltinFont font_;
    int scale_;
    Size box_;
    Size cell_;
    Size size_;
    Point origin_;
};

}  // namespace vfd
