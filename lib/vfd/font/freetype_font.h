#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "vfd/font/font.h"

namespace vfd {

/// A BDF, PCF (also gzipped), TrueType or OpenType font, hinted for one bit a dot.
class FontFile final : public Font {
public:
    /// `size` is the em in dots; a bitmap font gives its nearest size. Without one, an outline
    /// font is as large as fits a line into `line_room` rows. Throws InputError.
    FontFile(const std::string& path, std::optional<int> size, int line_room = 16);
    ~FontFile() override;

    FontMetrics metrics() const override { return metrics_; }
    std::optional<Glyph> glyph(char32_t character) const override;

    bool is_scalable() const;

    /// The codes of all that it has, in order.
    std::vector<char32_t> characters() const;

private:
    struct Face;

    bool is_unicode() const;
    void choose_size(std::optional<int> size, int line_room);
    void set_outline_size(int size);

    std::string path_;
    std::unique_ptr<Face> face_;
    FontMetrics metrics_;
    std::map<char32_t, char32_t> legacy_codes_;
};

}  // namespace vfd
