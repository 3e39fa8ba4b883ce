#pragma once

#include <memory>
#include <string>

#include "vfd/font/builtin_font.h"

namespace vfd::cmd {

struct FontChoice {
    std::unique_ptr<Font> font;
    std::optional<Face> face;  ///< If it is one of ours.
    int scale = 1;
};

/// What --font, --size and --scale ask for, in a box `box_height` tall. `name` may be empty.
FontChoice choose_font(const std::string& name, std::optional<int> size, int scale, int box_height);

std::string list_fonts();

}  // namespace vfd::cmd
