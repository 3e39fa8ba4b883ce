#include "vfd/font/font_file.h"

#include "support/files.h"
#include "support/values.h"
#include "vfd/base/output_file.h"
#include "vfd/font/bitmap_font.h"
#include "vfd/font/gzip.h"
#include "vfd/font/legacy_encoding.h"
#include "vfd/font/shaper.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

}  // namespace

TEST_CASE("an outline font takes its size, or the largest that fits") {
    CHECK(open_font(dejavu, {30})->glyph('H')->dots.lit_bounds().height == 22);
    for (const int room : {8, 16, 32}) {
        const int height = open_font(dejavu, {.line_room = room})->metrics().height;
        CHECK(height <= room);
        CHECK(height >= room - 2);
    }
}

TEST_CASE("a font file borrows from our fonts, and draws marks that have no composed form") {
    const auto font = open_font(dejavu, {10});
    Shaper shaper(*font, 1);
    CHECK(shaper.shape(U"ｶ", 100).shapes.at(0).glyph.dots ==
          BuiltinFont(Face::Small).stand_in(U'ｶ'));
    const std::vector<Shape> marked = shaper.shape(U"x\u0301", 100).shapes;
    REQUIRE(marked.size() == 1);
    CHECK(marked[0].glyph.dots.count_lit() > font->glyph('x')->dots.count_lit());
    CHECK(shaper.take_shortfalls().missing.empty());
}

TEST_CASE("a borrowed glyph is from the largest of our fonts that fits, on the baseline") {
    const BitmapFont sixteen_rows({}, {}, 12, 4);
    CHECK(Shaper(sixteen_rows, 1).shape(U"р", 100).shapes.at(0).glyph.dots ==
          BuiltinFont(Face::Tall).stand_in('p'));
    const BitmapFont no_descent({}, {}, 12, 0);
    CHECK(Shaper(no_descent, 1).shape(U"р", 100).shapes.at(0).glyph.offset == Point{0, 5});
    const auto console = open_font(data_path("fonts/console.psf"));
    const Shape in_console = Shaper(*console, 1).shape(U"Ж", 100).shapes.at(0);
    CHECK(in_console.glyph.dots == BuiltinFont(Face::Small).stand_in(U'Ж'));
    CHECK(in_console.glyph.offset.y + 7 == console->metrics().baseline);
}

TEST_CASE("a file that is no font is refused") {
    const Scratch scratch;
    save_file(scratch.path("cut.ttf"), ByteSpan(read_file(dejavu)).first(200));
    CHECK(has(error_from([&] { open_font(scratch.path("cut.ttf")); }), "cut.ttf: not a font"));
}

TEST_CASE("a font's legacy encoding is mapped to Unicode") {
    const std::u32string codes{0xF6, 0x467C};
    CHECK(map_legacy_codes("KOI8", "R", codes).at(U'Ж') == 0xF6);
    CHECK(map_legacy_codes("microsoft", "CP1251", codes).at(U'ц') == 0xF6);
    CHECK(map_legacy_codes("JISX0208.1983", "0", codes).at(U'日') == 0x467C);
    CHECK(map_legacy_codes("Big5.ETen", "0", std::u32string{0xA440}).at(U'一') == 0xA440);
    CHECK(map_legacy_codes("JISX0212.1990", "0", std::u32string{0x3021}).at(U'丂') == 0x3021);
    CHECK(map_legacy_codes("MuleLao", "1", codes).empty());
    CHECK(map_legacy_codes("Adobe", "FontSpecific", codes) ==
          std::map<char32_t, char32_t>{{0x467C, 0x467C}});
    CHECK(map_legacy_codes("Adobe", "FontSpecific", std::u32string{'A'}).at('A') == 'A');
}

TEST_CASE("a gzipped file is unpacked whole, within a limit") {
    const Bytes abc = hex("1F 8B 08 00 00 00 00 00 00 03 4B 4C 4A 06 00 C2 41 24 35 03 00 00 00");
    Bytes joined = abc;
    append(joined, abc);
    CHECK(gunzip(joined, "f", 6) == hex("'abcabc'"));
    CHECK(has(error_from([&] { gunzip(joined, "f", 5); }), "f: unpacks to more than"));
    for (std::size_t size = 2; size < abc.size(); ++size) {
        CHECK(has(error_from([&] { gunzip(ByteSpan(abc).first(size), "f", 6); }), "cut short"));
    }
    joined[11] ^= 1;
    CHECK(has(error_from([&] { gunzip(joined, "f", 6); }), "f: damaged gzip file"));
}
