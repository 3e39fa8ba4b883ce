#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/font/font.h"

namespace vfd {

/// In bytes, gzipped or not.
inline constexpr std::size_t largest_font_file = std::size_t{256} << 20;
/// In dots. It also limits an advance and the height of a line.
inline constexpr int largest_glyph_side = 1024;

struct FontSize {
    /// In dots. A file with several bitmap sizes gives its nearest.
    std::optional<int> em;
    /// Without an em, an outline font takes its design size, or else is as large as fits a line
    /// into this many rows.
    int line_room = 16;
    /// The line must hold the letters of every script that the font has, and not only Latin.
    bool fits_all_scripts = false;
};

struct FontLocation {
    std::string path;
    int index = 0;  ///< Of the font in a file that has several.
};

/// A font of the user's.
class FontFile : public Font {
public:
    /// The size that it is drawn at, in dots.
    virtual int em() const = 0;

    /// For an outline font that was traced from dots, the em at which they come out as drawn.
    virtual std::optional<int> design_size() const { return std::nullopt; }
};

/// Reads a BDF, PSF, PCF, TrueType or OpenType font, which may be gzipped. Throws InputError.
std::unique_ptr<FontFile> open_font(const std::string& path, FontSize size = {});

/// The same for a file's content. `name` is for messages.
std::unique_ptr<FontFile> read_font(Bytes content, const std::string& name, FontSize size = {});

/// Reads no more of the file than it needs, as an installed font may be very large.
std::unique_ptr<FontFile> open_outline_font(const FontLocation& location, FontSize size);

}  // namespace vfd
