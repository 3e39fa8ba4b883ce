#include "vfd/font/shaper.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>

#include "support/files.h"
#include "support/values.h"
#include "vfd/font/bitmap_font.h"
#include "vfd/font/font_file.h"
#include "vfd/font/font_packages.h"
#include "vfd/font/layout.h"
#include "vfd/font/screen_splitter.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr const char* dejavu_file = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
constexpr const char* misaki_file = "/usr/share/fonts/truetype/misaki/misaki_gothic.ttf";

const Font& unifont() {
    static const auto font = open_font("/usr/share/fonts/X11/misc/unifont.pcf.gz");
    return *font;
}

Bitmap drawn_with(const Font& font, const std::u32string& line) {
    Shaper shaper(font, 1);
    return Layout(shaper, {.box = {256, 32}}).page_of({&line, 1}).dots;
}

/// Each character's own glyph, from left to right.
Bitmap side_by_side(const Font& font, std::u32string_view characters) {
    Bitmap dots({256, 32});
    int x = 0;
    for (const char32_t character : characters) {
        const Glyph glyph = font.glyph(character).value();
        dots.draw(glyph.dots, {x + glyph.offset.x, glyph.offset.y}, Mix::Or);
        x += glyph.advance;
    }
    return dots;
}

/// Unbroken runs of columns that have a lit dot.
int count_pieces(const Bitmap& dots) {
    int pieces = 0;
    const auto is_lit = [&](int x) { return dots.crop({x, 0, 1, dots.height()}).count_lit() > 0; };
    for (int x = 0; x < dots.width(); ++x) {
        pieces += is_lit(x) && !is_lit(x - 1) ? 1 : 0;
    }
    return pieces;
}

/// A font whose glyphs are each one dot.
BitmapFont font_of(std::u32string_view characters) {
    BitmapFont::Index index;
    for (const char32_t character : characters) {
        index[character] = 0;
    }
    return {{{{0, -1, 1, 1}, 2, {0x80}}}, index, 7, 1};
}

}  // namespace

TEST_CASE("every letter, mark and digit of Unicode is drawn, or is said to be missing") {
    const BuiltinFont font(Face::Small);
    Shaper shaper(font, 1);
    for (char32_t character = 0x20; character < 0x20000; ++character) {
        const utf8proc_property_t& property = *utf8proc_get_property(static_cast<int>(character));
        const bool is_in_large_block = character >= 0x3500 && character < 0x9F00;
        if (property.category < UTF8PROC_CATEGORY_LU || property.category > UTF8PROC_CATEGORY_NO ||
            property.category == UTF8PROC_CATEGORY_ME || property.ignorable || is_in_large_block) {
            continue;
        }
        ScreenSplitter splitter;
        splitter.push(character);
        const Row row = shaper.shape(splitter.open_line(), 1000);
        const bool has_ink =
            std::any_of(row.shapes.begin(), row.shapes.end(),
                        [](const Shape& shape) { return shape.glyph.dots.count_lit() > 0; });
        if (shaper.take_shortfalls().missing.empty() && !has_ink) {
            FAIL_CHECK(std::uint32_t{character});
        }
    }
}

TEST_CASE("a mark that no font has is reported, and a look-alike drops none but plain accents") {
    const BitmapFont font = font_of(U"\u0E19\u0627か");
    const auto missing_from = [&](std::u32string_view line) {
        Shaper shaper(font, 1);
        shaper.shape(line, 100);
        return shaper.take_shortfalls().missing;
    };
    CHECK(missing_from(U"\u0E19\u0E49") == std::set<char32_t>{0x0E49});
    CHECK(missing_from(U"\u0622") == std::set<char32_t>{0x0622});
    CHECK(missing_from(U"ệ").empty());
}

TEST_CASE("a vowel sign takes its own room, on the side where it is written") {
    const auto font = open_font(data_path("fonts/vowel-sign.bdf"));
    CHECK(drawn_with(*font, U"माला") == side_by_side(*font, U"माला"));
    CHECK(width_of(Shaper(*font, 1).shape(U"माला", 100)) == 24);

    const Bitmap sign = side_by_side(unifont(), U"\u093F");
    const Rect stem{sign.lit_bounds().x, 0, 1, 16};
    CHECK(drawn_with(unifont(), U"कि").crop(stem) == sign.crop(stem));
}

// The expected characters are as `fribidi --nopad --nobreak` gives them.
TEST_CASE("a bitmap font shows Hebrew from the right, and Arabic and Persian joined") {
    const auto check = [](const std::u32string& line, std::u32string_view shown) {
        CHECK(drawn_with(unifont(), line) == side_by_side(unifont(), shown));
    };
    check(U"בוקר טוב", U"\u05D1\u05D5\u05D8 \u05E8\u05E7\u05D5\u05D1");
    check(U"فيروز - كيفك إنت (Live) 1991",
          U"1991 (Live) \uFE96\uFEE7\uFE87 \uFEDA\uFED4\uFEF4\uFEDB - "
          U"\uFEAF\uFEED\uFEAE\uFEF4\uFED3");
    check(U"السلام عليكم", U"\uFEE2\uFEDC\uFEF4\uFEE0\uFECB \uFEE1\uFEFC\uFEB4\uFEDF\uFE8D");
    check(U"گوگوش - پل ۱۳۵۲",
          U"\u06F1\u06F3\u06F5\u06F2 \uFEDE\uFB58 - \uFEB5\uFEEE\uFB94\uFEEE\uFB94");
}

TEST_CASE("an outline font joins Arabic by its own tables, and keeps the letters' dots") {
    const auto font = open_font(dejavu_file, {12});
    CHECK(count_pieces(drawn_with(*font, U"سلمى")) == 1);
    CHECK(count_pieces(drawn_with(*font, U"س\u200Cل\u200Cم\u200Cى")) > 1);
    CHECK(Shaper(*font, 1).shape(U"لا", 100).shapes.size() == 1);
    CHECK(drawn_with(*font, U"بيب").count_lit() > drawn_with(*font, U"ببب").count_lit());
}

TEST_CASE("Latin in an outline font gets no kerning and no ligatures") {
    const auto font = open_font(dejavu_file, {20});
    CHECK(drawn_with(*font, U"AVATAR office") == side_by_side(*font, U"AVATAR office"));
}

TEST_CASE("a font without joined forms shows every Arabic letter, and says so") {
    const BitmapFont font = font_of(U"سلام");
    Shaper shaper(font, 1);
    CHECK(shaper.shape(U"سلام", 100).shapes.size() == 4);
    CHECK(shaper.take_shortfalls().has_unjoined_arabic);
}

TEST_CASE("an outline font that was traced from dots takes their size") {
    CHECK(open_font(misaki_file)->em() == 8);
    CHECK(open_font(misaki_file)->metrics().line_pitch == 8);
    CHECK(open_font(misaki_file, {24})->em() == 24);
    CHECK_FALSE(open_font(dejavu_file)->design_size());
}

TEST_CASE("a package is named only for what its font has") {
    const auto misaki = open_font(misaki_file);
    int named = 0;
    for (char32_t character = 0x3041; character < 0xA000; ++character) {
        if (const auto package = package_for(character, 8);
            package && package->name == "fonts-misaki") {
            ++named;
            REQUIRE(misaki->glyph(character));
        }
    }
    CHECK(named > 6000);
    CHECK(package_for(U'語', 16)->name == "xfonts-unifont");
    CHECK(package_for(U'한', 8)->rows == 16);
    CHECK(package_for(U'🎸', 16)->name == "fonts-unifont");
    CHECK_FALSE(package_for(0xE0A0, 16));
}
