#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "vfd/font/font_file.h"

namespace vfd {

/// A font that FreeType reads, such as PCF, TrueType or OpenType, hinted for one bit a dot.
class FreeTypeFont final : public FontFile, private Outlines {
public:
    /// `name` is for messages. Throws InputError.
    FreeTypeFont(Bytes content, const std::string& name, FontSize size);
    FreeTypeFont(const FontLocation& location, FontSize size);
    ~FreeTypeFont() override;

    /// Without the work of choosing a size. Nothing for a damaged font.
    static std::optional<int> design_size_of(const FontLocation& location);

    FontMetrics metrics() const override { return metrics_; }
    std::optional<Glyph> glyph(char32_t character) const override;
    const Outlines* outlines() const override;
    int em() const override;
    std::optional<int> design_size() const override { return design_size_; }

private:
    struct Face;

    FreeTypeFont(std::unique_ptr<Face> face, std::string name, FontSize size);

    FT_FaceRec_* face() const override;
    Glyph glyph_at(unsigned index, Hinting hinting) const override;

    bool is_unicode() const;
    std::vector<char32_t> codes() const;
    unsigned index_of(char32_t character) const;
    void choose_outline_size(FontSize size);
    void set_outline_size(int em, bool fits_all_scripts);
    void choose_bitmap_size(FontSize size);
    void use_stated_line();
    void measure_line(bool fits_all_scripts);

    std::string name_;
    std::unique_ptr<Face> face_;
    FontMetrics metrics_;
    std::optional<int> design_size_;
    std::map<char32_t, char32_t> legacy_codes_;
};

}  // namespace vfd
