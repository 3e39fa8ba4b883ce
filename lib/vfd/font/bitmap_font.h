#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "vfd/font/font_file.h"

namespace vfd {

/// A glyph as BDF and PSF files store it.
struct PackedGlyph {
    Rect box;  ///< From the pen, which is on the first row below the baseline.
    int advance = 0;
    Bytes
        rows;  ///< Each padded to whole bytes, with its first dot in bit 7. Missing ones are dark.

    int bytes_per_row() const { return (box.width + 7) / 8; }
    Bitmap dots() const;
};

/// A font of one size, read whole by a reader of ours.
class BitmapFont final : public FontFile {
public:
    /// Which of the glyphs each character has.
    using Index = std::map<char32_t, std::size_t>;

    /// A line has `ascent` rows above the baseline and `descent` below it.
    BitmapFont(std::vector<PackedGlyph> glyphs, Index index, int ascent, int descent)
        : glyphs_(std::move(glyphs)),
          index_(std::move(index)),
          ascent_(ascent),
          descent_(descent) {}

    FontMetrics metrics() const override;
    std::optional<Glyph> glyph(char32_t character) const override;
    int em() const override { return ascent_ + descent_; }

    /// All that it has, in order.
    std::vector<char32_t> characters() const;

private:
    std::vector<PackedGlyph> glyphs_;
    Index index_;
    int ascent_;
    int descent_;
};

}  // namespace vfd
