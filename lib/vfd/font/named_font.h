#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "vfd/font/font_file.h"

namespace vfd {

/// A font file, or else the installed font of that name: a family, a full name or a file's name.
/// Of a family it takes the plain style, and a bitmap font that fits `size` before an outline.
/// Throws InputError, or UsageError for a name that no font has, which names `option`.
std::unique_ptr<FontFile> open_named_font(std::string_view option, const std::string& name,
                                          FontSize size);

}  // namespace vfd
