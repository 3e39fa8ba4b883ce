#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "vfd/font/font_file.h"

namespace vfd {

/// A font that FreeType reads, such as PCF, TrueType or OpenType, hinted for one bit a dot.
class FreeTypeFont final : public FontFile {
public:
    /// `name` is for messages. Throws InputError.
    FreeTypeFont(Bytes content, const std::string& name, FontSize size);
    ~FreeTypeFont() override;

    FontMetrics metrics() const override { return metrics_; }
    std::optional<Glyph> glyph(char32_t character) const override;
    bool is_scalable() const override;

private:
    struct Face;

    bool is_unicode() const;
    std::vector<char32_t> codes() const;
    unsigned index_of(char32_t character) const;
    void choose_outline_size(FontSize size);
    void set_outline_size(int em);
    void choose_bitmap_size(FontSize size);
    void use_stated_line();
    void measure_line();

    std::string name_;
    std::unique_ptr<Face> face_;
    FontMetrics metrics_;
    std::map<char32_t, char32_t> legacy_codes_;
};

}  // namespace vfd
