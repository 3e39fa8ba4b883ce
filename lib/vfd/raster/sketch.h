#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "vfd/base/text_buffer.h"
#include "vfd/raster/bitmap.h"
#include "vfd/raster/packing.h"

namespace vfd {

/// How many dots one character shows: 1x2, or 2x4.
enum class SketchStyle { HalfBlocks, Braille };

/// A picture that is to be shown as lines of UTF-8 text. A listing has one for each graphic
/// command, so it works on eight columns at once, and can be used again without allocating.
class Sketch {
public:
    void assign(const Bitmap& bitmap);
    /// The picture that `bytes` unpack to.
    void assign(ByteSpan bytes, const Packing& packing);

    Size size() const { return size_; }

    /// Each line goes between `before` and `after`.
    void append_to(TextBuffer& to, SketchStyle style, std::string_view before,
                   std::string_view after) const;

private:
    /// Eight columns of eight dots. The left column is the low byte, and a top dot is a bit 7.
    using Tile = std::uint64_t;

    void clear(Size size);
    Tile& tile_at(int x, int y) { return tiles_[y / 8 * tiles_across_ + x / 8]; }

    Size size_;
    int tiles_across_ = 0;
    std::vector<Tile> tiles_;
};

}  // namespace vfd
