#include "vfd/font/font_file.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/input_file.h"
#include "vfd/font/bdf.h"
#include "vfd/font/freetype_font.h"
#include "vfd/font/gzip.h"
#include "vfd/font/psf.h"

namespace vfd {
namespace {

std::unique_ptr<FontFile> with_checked_line(std::unique_ptr<FontFile> font,
                                            const std::string& name) {
    if (const int height = font->metrics().height; height < 1 || height > largest_glyph_side) {
        throw InputError(fmt::format("{}: its lines are {} dots tall, outside 1 to {}", name,
                                     height, largest_glyph_side));
    }
    return font;
}

}  // namespace

std::unique_ptr<FontFile> open_outline_font(const FontLocation& location, FontSize size) {
    return with_checked_line(std::make_unique<FreeTypeFont>(location, size), location.path);
}

std::unique_ptr<FontFile> open_font(const std::string& path, FontSize size) {
    return read_font(InputFile(path).read_all(largest_font_file), path, size);
}

std::unique_ptr<FontFile> read_font(Bytes content, const std::string& name, FontSize size) {
    if (is_gzip(content)) {
        content = gunzip(content, name, largest_font_file);
    }
    std::unique_ptr<FontFile> font;
    if (is_psf(content)) {
        font = std::make_unique<BitmapFont>(read_psf(content, name));
    } else if (is_bdf(content)) {
        font = std::make_unique<BitmapFont>(read_bdf(content, name));
    } else {
        font = std::make_unique<FreeTypeFont>(std::move(content), name, size);
    }
    return with_checked_line(std::move(font), name);
}

}  // namespace vfd
