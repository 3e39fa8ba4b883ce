#include "vfd/font/freetype_font.h"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string_view>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/font/characters.h"
#include "vfd/font/design_size.h"
#include "vfd/font/legacy_encoding.h"

namespace vfd {
namespace {

/// Of Hebrew, Arabic, the scripts of India, Thai, Lao, Myanmar, Khmer, Georgian, Armenian,
/// Ethiopic, Chinese and Korean.
constexpr std::u32string_view tall_and_deep_letters =
    U"\u05DC\u05DF\u0623\u0644\u062C\u064A\u0914\u0941\u0988\u09C1\u0A10\u0A41\u0A94\u0AC1"
    U"\u0B10\u0B41\u0BBF\u0B90\u0C15\u0C56\u0C95\u0CC3\u0D3F\u0D41\u0DD2\u0DD4\u0E44\u0E38"
    U"\u0EC4\u0EB8\u102D\u102F\u17B8\u17BB\u10EC\u0556\u1275\u8A9E\uD55C";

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
    FT_Face face = nullptr;  ///< Null if FreeType cannot read it.

    explicit Face(Bytes file) : content(std::move(file)) {
        if (FT_Init_FreeType(&library) == 0) {
            FT_New_Memory_Face(library, content.data(), std::ssize(content), 0, &face);
        }
    }
    explicit Face(const FontLocation& location) {
        if (FT_Init_FreeType(&library) == 0) {
            FT_New_Face(library, location.path.c_str(), location.index, &face);
        }
    }
    Face(const Face&) = delete;
    Face& operator=(const Face&) = delete;
    ~Face() { FT_Done_FreeType(library); }
};

FreeTypeFont::FreeTypeFont(Bytes content, const std::string& name, FontSize size)
    : FreeTypeFont(std::make_unique<Face>(std::move(content)), name, size) {}

FreeTypeFont::FreeTypeFont(const FontLocation& location, FontSize size)
    : FreeTypeFont(std::make_unique<Face>(location), location.path, size) {}

FreeTypeFont::FreeTypeFont(std::unique_ptr<Face> face, std::string name, FontSize size)
    : name_(std::move(name)), face_(std::move(face)) {
    if (face_->face == nullptr) {
        throw InputError(fmt::format("{}: not a font, or a damaged one", name_),
                         "BDF, PSF, PCF, TTF and OTF files can be read, gzipped or not");
    }
    if (FT_HAS_COLOR(face_->face) && !FT_IS_SCALABLE(face_->face)) {
        throw InputError(
            fmt::format("{}: its glyphs are colour pictures, which dots cannot show", name_),
            "use a font of one colour; Debian's fonts-unifont has emoji 16 dots tall");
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
    if (FT_IS_SCALABLE(face_->face)) {
        choose_outline_size(size);
    } else {
        choose_bitmap_size(size);
    }
}

FreeTypeFont::~FreeTypeFont() = default;

std::optional<int> FreeTypeFont::design_size_of(const FontLocation& location) {
    const Face opened(location);
    return opened.face != nullptr ? find_design_size(opened.face) : std::nullopt;
}

void FreeTypeFont::choose_outline_size(FontSize size) {
    constexpr int smallest_em = 4;
    design_size_ = find_design_size(face_->face);
    const std::optional<int> fixed = size.em ? size.em : design_size_;
    // A line is rarely less than two thirds of the em, so the search starts there.
    int em = fixed.value_or(size.line_room + size.line_room / 2);
    set_outline_size(em, size.fits_all_scripts);
    while (!fixed && em > smallest_em && metrics_.height > size.line_room) {
        set_outline_size(--em, size.fits_all_scripts);
    }
}

void FreeTypeFont::set_outline_size(int em, bool fits_all_scripts) {
    if (FT_Set_Pixel_Sizes(face_->face, 0, em) != 0) {
        throw InputError(fmt::format("{}: cannot be drawn at size {}", name_, em));
    }
    measure_line(fits_all_scripts);  // The stated ascent wastes rows that a small screen needs.
    if (design_size_) {
        metrics_.line_pitch = std::max(metrics_.line_pitch, em);  // Its em has a blank row.
    }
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
        measure_line(size.fits_all_scripts);
    }
}

void FreeTypeFont::use_stated_line() {
    const int ascent = whole_dots(face_->face->size->metrics.ascender);
    const int height = ascent - whole_dots(face_->face->size->metrics.descender);
    metrics_ = {.baseline = ascent, .height = height, .line_pitch = height};
}

/// From the tallest and deepest letters, if the font has any.
void FreeTypeFont::measure_line(bool fits_all_scripts) {
    metrics_ = {};
    int above = 0;
    int below = 0;
    for (const char32_t character : std::u32string_view(U"ÉÄAbdlgjpy(0")) {
        if (const auto sample = glyph(character)) {
            above = std::max(above, -sample->offset.y);
            below = std::max(below, sample->offset.y + sample->dots.height());
        }
    }
    for (const char32_t character :
         fits_all_scripts || index_of('A') == 0 ? tall_and_deep_letters : U"") {
        if (const auto sample = glyph(character)) {
            const Rect ink = sample->dots.lit_bounds().moved(0, sample->offset.y);
            above = std::max(above, -ink.y);
            below = std::max(below, ink.bottom());
        }
    }
    metrics_ = {.baseline = above, .height = above + below, .line_pitch = above + below};
    if (above == 0) {
        use_stated_line();
    }
}

const Outlines* FreeTypeFont::outlines() const {
    return FT_IS_SCALABLE(face_->face) ? this : nullptr;
}

int FreeTypeFont::em() const {
    return face_->face->size->metrics.y_ppem;
}

FT_Face FreeTypeFont::face() const {
    return face_->face;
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
    const unsigned index = index_of(character);
    if (index == 0) {
        return std::nullopt;
    }
    Glyph found = glyph_at(index, Hinting::Native);
    // A colour font may leave its plain outlines empty. A tiny size may leave no dot of a stroke.
    if (outlines() != nullptr && leaves_ink(character) && found.dots.count_lit() == 0) {
        return std::nullopt;
    }
    return found;
}

Glyph FreeTypeFont::glyph_at(unsigned index, Hinting hinting) const {
    FT_Face face = face_->face;
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    const FT_Int32 hinter = hinting == Hinting::Automatic ? FT_LOAD_FORCE_AUTOHINT : 0;
    if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | hinter) != 0 ||
        std::max(bitmap.width, bitmap.rows) > largest_glyph_side ||
        bitmap.pixel_mode == FT_PIXEL_MODE_BGRA) {
        throw InputError(fmt::format("{}: cannot draw glyph {}: the font is damaged or too large",
                                     name_, index));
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
