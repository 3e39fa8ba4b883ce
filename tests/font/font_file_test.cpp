#include "vfd/font/font_file.h"

#include "support/files.h"
#include "support/values.h"
#include "vfd/base/output_file.h"
#include "vfd/font/bdf.h"
#include "vfd/font/gzip.h"
#include "vfd/font/legacy_encoding.h"
#include "vfd/font/shaper.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

}  // namespace

TEST_CASE("the compiled fonts are the BDF files") {
    for (std::size_t index = 0; index < face_names.size(); ++index) {
        const std::string name(face_names[index]);
        const BitmapFont file =
            read_bdf(read_file(data_path("../../share/fonts/" + name + ".bdf")), name);
        const BuiltinFont compiled(static_cast<Face>(index));
        CHECK(file.metrics().line_pitch == compiled.metrics().line_pitch);
        for (const char32_t character : file.characters()) {
            REQUIRE(file.glyph(character)->dots == compiled.stand_in(character));
        }
    }
}

TEST_CASE("5x7 letters are a full five dots wide, and no two ASCII glyphs are alike") {
    const BuiltinFont font(Face::Small);
    for (const char32_t letter : std::u32string_view(U"ABEHMWXZ08aemw")) {
        CHECK(font.stand_in(letter).lit_bounds().width == 5);
    }
    for (char32_t a = ' '; a <= '~'; ++a) {
        for (char32_t b = a + 1; b <= '~'; ++b) {
            REQUIRE_FALSE(font.stand_in(a) == font.stand_in(b));
        }
    }
}

TEST_CASE("an outline font takes its size, or the largest that fits") {
    CHECK(open_font(dejavu, {30})->glyph('H')->dots.lit_bounds().height == 22);
    for (const int room : {8, 16, 32}) {
        const int height = open_font(dejavu, {.line_room = room})->metrics().height;
        CHECK(height <= room);
        CHECK(height >= room - 2);
    }
}

TEST_CASE("a font file borrows from our fonts, and draws marks that have no composed form") {
    const auto font = open_font(dejavu, {12});
    Shaper shaper(*font, 1);
    CHECK(shaper.shape(U"ｶ", 100).at(0).glyph.dots == BuiltinFont(Face::Small).stand_in(U'ｶ'));
    const std::vector<Shape> marked = shaper.shape(U"x\u0301", 100);
    REQUIRE(marked.size() == 1);
    CHECK(marked[0].glyph.dots.count_lit() > font->glyph('x')->dots.count_lit());
    CHECK(shaper.boxed().empty());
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
    CHECK(map_legacy_codes("Adobe", "FontSpecific", codes).empty());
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
