#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/font/font_file.h"

namespace vfd {

struct InstalledFont {
    FontLocation location;
    std::string family;
    std::vector<std::string> names;  ///< Its families, full names and file name.
    std::vector<int> sizes;          ///< A bitmap font's, in dots. None for an outline font.
    bool is_plain = true;            ///< Neither bold, light nor slanted.
    bool is_colour_bitmap = false;

    /// A bitmap font's largest size that is no larger than `rows`, or 0.
    int size_within(int rows) const;

    /// Throws InputError.
    std::unique_ptr<FontFile> open(FontSize size) const;
};

/// The installed fonts, as fontconfig knows them and in its order of preference.
class FontCatalog {
public:
    /// Throws InputError if there is no fontconfig.
    explicit FontCatalog(const std::string& preferred_family = "sans-serif");
    ~FontCatalog();

    const std::vector<InstalledFont>& fonts() const { return fonts_; }

    /// `font` is one of fonts().
    bool covers(const InstalledFont& font, std::u32string_view characters) const;

private:
    struct Patterns;

    std::unique_ptr<Patterns> patterns_;
    std::vector<InstalledFont> fonts_;
};

}  // namespace vfd
