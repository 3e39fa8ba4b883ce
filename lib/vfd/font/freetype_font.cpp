#include "vfd/font/freetype_font.h"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H

#include <algorithm>
#include <cstdlib>

#include "vfd/base/error.h"
#include "vfd/font/legacy_encoding.h"

namespace vfd {
namespace {

int whole_dots(FT_Pos sixty_fourths) {
    return static_cast<int>((sixty_fourths + 32) >> 6);
}

int bits_per_dot(const FT_Bitmap& bitmap) {
    switch (bitmap.pixel_mode) {
        case FT_PIXEL_MODE_MONO:
            return 1;
        case FT_PIXEL_MODE_GRAY2:
            return 2;
        case FT_PIXEL_MODE_GRAY4:
            return 4;
        default:
            return 8;
    }
}

bool is_lit(const FT_Bitmap& bitmap, int x, int y) {
    const Byte* row = bitmap.buffer + static_cast<std::ptrdiff_t>(y) * bitmap.pitch;
    const int depth = bits_per_dot(bitmap);
    return (row[x * depth / 8] & (0x80 >> (x * depth % 8))) != 0;
}

}  // namespace

struct FreeTypeFont::Face {
    Bytes content;
    FT_Library library = nullptr;
    FT_Face face = nullptr;

    Face() = default;
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;
    ~Face() { FT_Done_FreeType(library); }
};

FreeTypeFont::FreeTypeFont(Bytes content, const std::string& name, FontSize size)
    : name_(name), face_(std::make_unique<Face>()) {
    face_->content = std::move(content);
    if (FT_Init_FreeType(&face_->library) != 0 ||
        FT_New_Memory_Face(face_->library, face_->content.data(), std::ssize(face_->content), 0,
                           &face_->face) != 0) {
        throw InputError(fmt::format("{}: not a font, or a damaged one", name),
                         "BDF, PSF, PCF, TTF and OTF files can be read, gzipped or not");
    }
    if (face_->face->charmap == nullptr && face_->face->num_charmaps > 0) {
        FT_Set_Charmap(face_->face, face_->face->charmaps[0]);
    }
    const char* encoding = nullptr;
    const char* registry = nullptr;
    if (!is_unicode() && FT_Get_BDF_Charset_ID(face_->face, &encoding, &registry) == 0 &&
        encoding != nullptr && registry != nullptr) {
        legacy_codes_ = map_legacy_codes(registry, encoding, codes());
    }
    if (is_scalable()) {
        choose_outline_size(size);
    } else {
        choose_bitmap_size(size);
    }
}

FreeTypeFont::~FreeTypeFont() = default;

void FreeTypeFont::choose_outline_size(FontSize size) {
    constexpr int smallest_legible_em = 4;
    // A line is rarely less than two thirds of the em, so the search starts there.
    int em = size.em.value_or(size.line_room + size.line_room / 2);
    set_outline_size(em);
    while (!size.em && em > smallest_legible_em && metrics_.height > size.line_room) {
        set_outline_size(--em);
    }
}

void FreeTypeFont::set_outline_size(int em) {
    if (FT_Set_Pixel_Sizes(face_->face, 0, em) != 0) {
        throw InputError(fmt::format("{}: cannot be drawn at size {}", name_, em));
    }
    measure_line();  // The stated ascent wastes rows that a small screen needs.
}

void FreeTypeFont::choose_bitmap_size(FontSize size) {
    FT_Face face = face_->face;
    const int wanted = size.em.value_or(size.line_room);
    const std::span strikes(face->available_sizes, face->num_fixed_sizes);
    const auto nearest = std::min_element(strikes.begin(), strikes.end(), [&](auto& a, auto& b) {
        return std::abs(a.height - wanted) < std::abs(b.height - wanted);
    });
    if (FT_Select_Size(face, static_cast<int>(nearest - strikes.begin())) != 0) {
        throw InputError(fmt::format("{}: the font has no usable size", name_));
    }
    use_stated_line();
    if (metrics_.height < 1) {
        measure_line();
    }
}

void FreeTypeFont::use_stated_line() {
    const int ascent = whole_dots(face_->face->size->metrics.ascender);
    const int height = ascent - whole_dots(face_->face->size->metrics.descender);
    metrics_ = {.baseline = ascent, .height = height, .line_pitch = height};
}

/// From the tallest and deepest letters, if the font has any.
void FreeTypeFont::measure_line() {
    metrics_ = {};
    int above = 0;
    int below = 0;
    for (const char32_t character : std::u32string_view(U"ÉÄAbdlgjpy(0")) {
        if (const auto sample = glyph(character)) {
            above = std::max(above, -sample->offset.y);
            below = std::max(below, sample->offset.y + sample->dots.height());
        }
    }
    metrics_ = {.baseline = above, .height = above + below, .line_pitch = above + below};
    if (above == 0) {
        use_stated_line();
    }
}

bool FreeTypeFont::is_scalable() const {
    return FT_IS_SCALABLE(face_->face);
}

bool FreeTypeFont::is_unicode() const {
    return face_->face->charmap != nullptr && face_->face->charmap->encoding == FT_ENCODING_UNICODE;
}

/// 0 if the font lacks the character.
unsigned FreeTypeFont::index_of(char32_t character) const {
    if (const auto legacy = legacy_codes_.find(character); legacy != legacy_codes_.end()) {
        return FT_Get_Char_Index(face_->face, legacy->second);
    }
    // A font in an unknown encoding agrees with Unicode on ASCII at most.
    return character < 0x80 || is_unicode() ? FT_Get_Char_Index(face_->face, character) : 0;
}

std::optional<Glyph> FreeTypeFont::glyph(char32_t character) const {
    FT_Face face = face_->face;
    const unsigned index = index_of(character);
    if (index == 0) {
        return std::nullopt;
    }
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0 ||
        std::max(bitmap.width, bitmap.rows) > largest_glyph_side ||
        bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) {
        throw InputError(fmt::format("{}: cannot draw U+{:04X}: the font is damaged or too large",
                                     name_, std::uint32_t{character}));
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

std::vector<char32_t> FreeTypeFont::codes() const {
    std::vector<char32_t> all;
    FT_UInt index = 0;
    for (FT_ULong code = FT_Get_First_Char(face_->face, &index); index != 0;
         code = FT_Get_Next_Char(face_->face, code, &index)) {
        all.push_back(static_cast<char32_t>(code));
    }
    return all;
}

}  // namespace vfd
