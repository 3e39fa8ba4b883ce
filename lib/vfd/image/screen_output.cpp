#include "vfd/image/screen_output.h"

#include <fmt/core.h>

#include "vfd/raster/packing.h"
#include "vfd/raster/sketch.h"

namespace vfd {

Bytes to_pbm(const Bitmap& screen) {
    Bytes file;
    append(file, as_bytes(fmt::format("P4\n{} {}\n", screen.width(), screen.height())));
    append(file, pack_rows(screen.inverted()));
    return file;
}

std::string to_terminal_text(const Bitmap& screen, TerminalStyle style, double brightness) {
    const auto fits = [&](int width) { return style.columns == 0 || width + 2 <= style.columns; };
    const bool braille = !fits(screen.width());
    const int width = braille ? (screen.width() + 1) / 2 : screen.width();
    std::string rule;
    for (int x = 0; x < width; ++x) {
        rule += "─";
    }
    // Blue-greens of the 256-colour cube, from dim to bright.
    const int shade = brightness > 0.8 ? 86 : brightness > 0.55 ? 43 : brightness > 0.3 ? 36 : 29;
    const std::string lit = style.colour ? fmt::format("\x1B[38;5;{};48;5;16m", shade) : "";
    TextBuffer rows;
    Sketch sketch;
    sketch.assign(screen);
    sketch.append_to(rows, braille ? SketchStyle::Braille : SketchStyle::HalfBlocks, "│" + lit,
                     style.colour ? "\x1B[0m│" : "│");
    return fmt::format("┌{0}┐\n{1}└{0}┘\n", rule, rows.text());
}

}  // namespace vfd
