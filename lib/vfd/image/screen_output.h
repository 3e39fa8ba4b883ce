#pragma once

#include <string>

#include "vfd/base/bytes.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// Binary PBM, one pixel a dot, with lit dots white.
Bytes to_pbm(const Bitmap& screen);

/// A PNG that looks like the glowing glass. `dot_aspect` is a dot's height over its width.
Bytes to_glass_png(const Bitmap& screen, double dot_aspect, double brightness);

struct TerminalStyle {
    int columns = 0;  ///< The room there is, or 0 for no limit.
    bool colour = false;
};

/// The screen as lines of text in a frame: half blocks, or braille where those are too wide.
std::string to_terminal_text(const Bitmap& screen, TerminalStyle style, double brightness = 1);

}  // namespace vfd
