#include "vfd/font/freetype_font.h"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H

#include <algorithm>
#include <cstdlib>

#include "vfd/base/error.h"
#include "vfd/base/input_file.h"
#include "vfd/font/legacy_encoding.h"

namespace vfd {
namespace {

constexpr std::size_t largest_font_file = std::size_t{256} << 20;
constexpr int largest_glyph_side = 1024;

int whole_dots(FT_Pos sixty_fourths) {
    return static_cast<int>((sixty_fourths + 32) >> 6);
}

bool is_lit(const FT_Bitmap& bitmap, int x, int y) {
    const Byte* row = bitmap.buffer + static_cast<std::ptrdiff_t>(y) * bitmap.pitch;
    const int depth = bitmap.pixel_mode == FT_PIXEL_MODE_MONO    ? 1
                      : bitmap.pixel_mode == FT_PIXEL_MODE_GRAY2 ? 2
                      : bitmap.pixel_mode == FT_PIXEL_MODE_GRAY4 ? 4
                                                                 : 8;
    return (row[x * depth / 8] & (0x80 >> (x * depth % 8))) != 0;
}

}  // namespace

struct FontFile::Face {
    Bytes content;
    FT_Library library = nullptr;
    FT_Face face = nullptr;

    Face() = default;
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;
    ~Face() { FT_Done_FreeType(library); }
};

FontFile::FontFile(const std::string& path, std::optional<int> size, int line_room)
    : path_(path), face_(std::make_unique<Face>()) {
    face_->content = InputFile(path).read_all(largest_font_file);
    if (FT_Init_FreeType(&face_->library) != 0 ||
        FT_New_Memory_Face(face_->library, face_->content.data(), std::ssize(face_->content), 0,
                           &face_->face) != 0) {
        throw InputError(fmt::format("{}: not a font, or a damaged one", path),
                         "BDF, PCF, PCF.gz, TTF and OTF files can be read");
    }
    if (face_->face->charmap == nullptr && face_->face->num_charmaps > 0) {
        FT_Set_Charmap(face_->face, face_->face->charmaps[0]);
    }
    const char* encoding = nullptr;
    const char* registry = nullptr;
    if (!is_unicode() && FT_Get_BDF_Charset_ID(face_->face, &encoding, &registry) == 0 &&
        encoding != nullptr && registry != nullptr) {
        legacy_codes_ = map_legacy_codes(registry, encoding, characters());
    }
    choose_size(size, line_room);
    if (metrics_.height < 1 || metrics_.line_pitch > largest_glyph_side) {
        throw InputError(fmt::format("{}: its lines are {} dots tall, outside 1 to {}", path,
                                     metrics_.height, largest_glyph_side));
    }
}

FontFile::~FontFile() = default;

void FontFile::choose_size(std::optional<int> size, int line_room) {
    FT_Face face = face_->face;
    if (FT_IS_SCALABLE(face)) {
        int em = size.value_or(line_room + line_room / 2);
        set_outline_size(em);
        while (!size && em > 4 && metrics_.height > line_room) {
            set_outline_size(--em);
        }
        return;
    }
    const std::span strikes(face->available_sizes, face->num_fixed_sizes);
    const auto nearest = std::min_element(strikes.begin(), strikes.end(), [&](auto& a, auto& b) {
        const int wanted = size.value_or(line_room);
        return std::abs(a.height - wanted) < std::abs(b.height - wanted);
    });
    if (FT_Select_Size(face, static_cast<int>(nearest - strikes.begin())) != 0) {
        throw InputError(fmt::format("{}: the font has no usable size", path_));
    }
    const int ascent = whole_dots(face->size->metrics.ascender);
    const int height = ascent - whole_dots(face->size->metrics.descender);
    metrics_ = {.baseline = ascent, .height = height, .line_pitch = height};
}

/// An outline font's stated ascent wastes rows that a small screen needs, so measure letters.
void FontFile::set_outline_size(int size) {
    if (FT_Set_Pixel_Sizes(face_->face, 0, size) != 0) {
        throw InputError(fmt::format("{}: cannot be drawn at size {}", path_, size));
    }
    metrics_ = {};
    int above = 0;
    int below = 0;
    for (const char32_t character : std::u32string_view(U"ÉÄbdlgjpy(0")) {
        if (const auto sample = glyph(character)) {
            above = std::max(above, -sample->offset.y);
            below = std::max(below, sample->offset.y + sample->dots.height());
        }
    }
    if (above == 0) {
        above = whole_dots(face_->face->size->metrics.ascender);
        below = -whole_dots(face_->face->size->metrics.descender);
    }
    metrics_ = {.baseline = above, .height = above + below, .line_pitch = above + below};
}

bool FontFile::is_scalable() const {
    return FT_IS_SCALABLE(face_->face);
}

bool FontFile::is_unicode() const {
    return face_->face->charmap != nullptr && face_->face->charmap->encoding == FT_ENCODING_UNICODE;
}

std::optional<Glyph> FontFile::glyph(char32_t character) const {
    FT_Face face = face_->face;
    // A font in an unknown encoding agrees with Unicode on ASCII at most.
    const auto legacy = legacy_codes_.find(character);
    const FT_UInt index = legacy != legacy_codes_.end() ? FT_Get_Char_Index(face, legacy->second)
                          : character < 0x80 || is_unicode() ? FT_Get_Char_Index(face, character)
                                                             : 0;
    if (index == 0) {
        return std::nullopt;
    }
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0 ||
        std::max(bitmap.width, bitmap.rows) > largest_glyph_side ||
        bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) {
        throw InputError(fmt::format("{}: cannot draw U+{:04X}: the font is damaged or too large",
                                     path_, std::uint32_t{character}));
    }
    Glyph glyph{.dots = Bitmap({static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)}),
                .offset = {face->glyph->bitmap_left, metrics_.baseline - face->glyph->bitmap_top},
                .advance = std::clamp(whole_dots(face->glyph->advance.x), 0, largest_glyph_side)};
    for (int y = 0; y < glyph.dots.height(); ++y) {
        for (int x = 0; x < glyph.dots.width(); ++x) {
            glyph.dots.set(x, y, is_lit(bitmap, x, y));
        }
    }
    return glyph;
}

std::vector<char32_t> FontFile::characters() const {
    std::vector<char32_t> all;
    FT_UInt index = 0;
    for (FT_ULong code = FT_Get_First_Char(face_->face, &index); index != 0;
         code = FT_Get_Next_Char(face_->face, code, &index)) {
        all.push_back(static_cast<char32_t>(code));
    }
    return all;
}

}  // namespace vfd
