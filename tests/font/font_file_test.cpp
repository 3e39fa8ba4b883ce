#include "vfd/font/freetype_font.h"

#include "support/files.h"
#include "support/values.h"
#include "vfd/base/output_file.h"
#include "vfd/font/legacy_encoding.h"
#include "vfd/font/shaper.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr const char* dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

}  // namespace

TEST_CASE("the compiled fonts are the BDF files") {
    for (std::size_t index = 0; index < face_names.size(); ++index) {
        const FontFile file(
            data_path("../../share/fonts/" + std::string(face_names[index]) + ".bdf"),
            std::nullopt);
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
    CHECK(FontFile(dejavu, 30).glyph('H')->dots.lit_bounds().height == 22);
    for (const int room : {8, 16, 32}) {
        const int height = FontFile(dejavu, std::nullopt, room).metrics().height;
        CHECK(height <= room);
        CHECK(height >= room - 2);
    }
}

TEST_CASE("a font file borrows from our fonts, and draws marks that have no composed form") {
    const FontFile font(dejavu, 12);
    Shaper shaper(font, 1);
    CHECK(shaper.shape(U"ｶ", 100).at(0).glyph.dots == BuiltinFont(Face::Small).stand_in(U'ｶ'));
    const std::vector<Shape> marked = shaper.shape(U"x\u0301", 100);
    REQUIRE(marked.size() == 1);
    CHECK(marked[0].glyph.dots.count_lit() > font.glyph('x')->dots.count_lit());
    CHECK(shaper.boxed().empty());
}

TEST_CASE("a file that is no font is refused") {
    const Scratch scratch;
    save_file(scratch.path("cut.ttf"), ByteSpan(read_file(dejavu)).first(200));
    CHECK(has(error_from([&] { FontFile(scratch.path("cut.ttf"), 12); }), "cut.ttf: not a font"));
}

TEST_CASE("a font's legacy encoding is mapped to Unicode") {
    const std::u32string codes{0xF6, 0x467C};
    CHECK(map_legacy_codes("KOI8", "R", codes).at(U'Ж') == 0xF6);
    CHECK(map_legacy_codes("microsoft", "CP1251", codes).at(U'ц') == 0xF6);
    CHECK(map_legacy_codes("JISX0208.1983", "0", codes).at(U'日') == 0x467C);
    CHECK(map_legacy_codes("Adobe", "FontSpecific", codes).empty());
}
