#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "vfd/font/font_catalog.h"
#include "vfd/font/glyph_finder.h"

namespace vfd {

/// The user's fallback fonts and the installed ones, at the size of a line. None is opened, and
/// fontconfig is not loaded, before a character needs it.
class FallbackFonts final : public SpareFonts {
public:
    /// A fallback font that was passed over, as the box cannot hold it.
    struct TooTall {
        std::string name;
        int height = 0;
    };

    /// `names` are as for --font. `line` is the main font's, scaled.
    FallbackFonts(const std::vector<std::string>& names, const FontMetrics& line, int box_height);

    /// Opens the named fonts now, so that a wrong name is refused at once.
    void open_named();

    int line_room() const override { return line_room_; }

    /// Throws InputError if one cannot be opened.
    std::optional<ScaledFont> find_fallback(std::u32string_view cluster) override;
    std::optional<ScaledFont> find_installed(std::u32string_view cluster) override;

    const std::optional<TooTall>& too_tall() const { return too_tall_; }

private:
    struct Named {
        std::string name;
        std::unique_ptr<Font> font;
        int scale = 1;
    };

    void open(Named& named) const;
    int fixed_size_of(const InstalledFont& font);
    std::optional<ScaledFont> try_installed(const InstalledFont& font, std::u32string_view cluster);

    int line_room_;
    int box_height_;
    std::vector<Named> named_;
    std::optional<TooTall> too_tall_;
    std::unique_ptr<FontCatalog> catalog_;
    std::map<const InstalledFont*, int> fixed_sizes_;
    std::map<const InstalledFont*, std::unique_ptr<FontFile>> opened_;  ///< Null if it is damaged.
};

}  // namespace vfd
