#pragma once

#include <memory>
#include <optional>
#include <string>

#include "common/console.h"
#include "vfd/font/builtin_font.h"

namespace vfd::cmd {

struct FontChoice {
    std::unique_ptr<Font> font;
    std::optional<Face> face;  ///< If it is one of ours.
    int scale = 1;
};

/// What --font, --size and --scale ask for.
struct FontRequest {
    std::string name;  ///< May be empty.
    std::optional<int> size;
    int scale = 1;
};

/// Warns if the font is taller than the box, or is not made for that size.
FontChoice choose_font(const FontRequest& request, int box_height, const Console& console);

std::string list_fonts();

}  // namespace vfd::cmd
