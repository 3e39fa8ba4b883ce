#pragma once

#include <optional>
#include <string_view>

namespace vfd {

/// A Debian package with a font that is made for one size.
struct FontPackage {
    std::string_view name;
    int rows = 0;  ///< That a line needs for it.
};

/// The package that has the character at the largest size within `line_room`, or failing that at
/// the smallest size.
std::optional<FontPackage> package_for(char32_t character, int line_room);

}  // namespace vfd
