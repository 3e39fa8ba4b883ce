#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

#include "vfd/font/builtin_font.h"
#include "vfd/font/glyph_finder.h"
#include "vfd/font/row.h"
#include "vfd/font/run_shaper.h"

namespace vfd {

/// What could not be shown as it is written.
struct Shortfalls {
    std::set<char32_t> missing;         ///< Those that became boxes or, being marks, were left out.
    std::set<char32_t> without_accent;  ///< Those that became look-alikes which lack it.
    bool has_unjoined_arabic = false;
    /// A letter of a script such as Devanagari, whose font has no tables to form its syllables.
    std::optional<char32_t> unformed;
    bool passes_line = false;  ///< Letters reach above or below the line, where they may be cut.
};

/// Turns a line of text into glyphs, joined as its scripts need and marked with their direction.
class Shaper {
public:
    /// `font` and `spares` must outlive it.
    Shaper(const Font& font, int scale, SpareFonts* spares = nullptr);

    /// With the scale applied.
    const FontMetrics& metrics() const { return metrics_; }

    /// One line, whose only controls are tabs and those of direction. Stops once it is `most_width`
    /// wide.
    Row shape(std::u32string_view line, int most_width);

    /// Since the last call.
    Shortfalls take_shortfalls() { return std::exchange(shortfalls_, {}); }

private:
    class Line;

    ScaledFont main_;
    FontMetrics metrics_;
    int line_room_;
    GlyphFinder finder_;
    std::map<const Font*, RunShaper> run_shapers_;
    Shortfalls shortfalls_;
};

}  // namespace vfd
