#include "vfd/font/bitmap_font.h"

#include "vfd/raster/packing.h"

namespace vfd {

Bitmap PackedGlyph::dots() const {
    if (box.empty()) {
        return {};
    }
    return unpack(rows, {.bytes_per_line = bytes_per_row(), .columns = false})
        .crop(Rect::at({}, box.size()));
}

FontMetrics BitmapFont::metrics() const {
    return {.baseline = ascent_, .height = ascent_ + descent_, .line_pitch = ascent_ + descent_};
}

std::optional<Glyph> BitmapFont::glyph(char32_t character) const {
    const auto found = index_.find(character);
    if (found == index_.end()) {
        return std::nullopt;
    }
    const PackedGlyph& packed = glyphs_[found->second];
    return Glyph{packed.dots(), packed.box.moved(0, ascent_).origin(), packed.advance};
}

std::vector<char32_t> BitmapFont::characters() const {
    std::vector<char32_t> all;
    all.reserve(index_.size());
    for (const auto& entry : index_) {
        all.push_back(entry.first);
    }
    return all;
}

}  // namespace vfd
