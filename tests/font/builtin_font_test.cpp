#include "vfd/font/builtin_font.h"

#include <algorithm>
#include <vector>

#include "support/files.h"
#include "support/values.h"
#include "vfd/base/utf8.h"
#include "vfd/font/bdf.h"
#include "vfd/font/cell_graphics.h"

using namespace vfd;
using namespace vfd::test;

namespace {

BitmapFont shipped_bdf(Face face) {
    const std::string name(face_names[static_cast<int>(face)]);
    return read_bdf(read_file(data_path("../../share/fonts/" + name + ".bdf")), name);
}

void check_all_differ(const BuiltinFont& font, std::u32string_view characters) {
    std::vector<Bitmap> seen;
    for (const char32_t character : characters) {
        CAPTURE(to_utf8({&character, 1}));
        const auto glyph = font.glyph(character);
        REQUIRE(glyph.has_value());
        CHECK(std::find(seen.begin(), seen.end(), glyph->dots) == seen.end());
        seen.push_back(glyph->dots);
    }
}

}  // namespace

TEST_CASE("the compiled fonts are the BDF files") {
    for (const Face face : {Face::Mini, Face::Small, Face::Large, Face::Tall}) {
        const BitmapFont file = shipped_bdf(face);
        const BuiltinFont compiled(face);
        CHECK(file.metrics().line_pitch == compiled.metrics().line_pitch);
        CHECK(file.metrics().baseline == compiled.metrics().baseline);
        for (const char32_t character : file.characters()) {
            REQUIRE(file.glyph(character)->dots == compiled.stand_in(character));
        }
    }
}

TEST_CASE("5x7 letters are a full five dots wide") {
    for (const char32_t letter : std::u32string_view(U"ABEHMWXZ08aemw")) {
        CHECK(BuiltinFont(Face::Small).stand_in(letter).lit_bounds().width == 5);
    }
}

TEST_CASE("the large fonts have every character of the 5x7, in the module's cells") {
    for (const char32_t character : shipped_bdf(Face::Small).characters()) {
        if (!is_block(character) && !is_box_lines(character)) {
            CAPTURE(to_utf8({&character, 1}));
            CHECK(BuiltinFont(Face::Large).glyph(character).value().dots.size() == Size{10, 14});
            CHECK(BuiltinFont(Face::Tall).glyph(character).value().dots.size() == Size{7, 15});
        }
    }
}

TEST_CASE("no two ASCII characters, Greek letters, accents or media symbols look the same") {
    std::u32string ascii;
    for (char32_t character = ' '; character <= '~'; ++character) {
        ascii += character;
    }
    const std::u32string greek_and_media = U"αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΣΦΨΩ⏴⏵⏸⏹⏏⏩⏪⏭⏮�";
    check_all_differ(BuiltinFont(Face::Mini), greek_and_media);
    for (const Face face : {Face::Small, Face::Large, Face::Tall}) {
        check_all_differ(BuiltinFont(face),
                         ascii + greek_and_media + U"ÀÁÂÃÄÅĀĂĄàáâãäåāăąάέήίΐόύώ");
    }
}

TEST_CASE("every font has the weather, the arrows, currencies and Serbian letters") {
    for (const Face face : {Face::Mini, Face::Small, Face::Large, Face::Tall}) {
        check_all_differ(BuiltinFont(face), U"☀☁⛅☂🌧🌨⛈⚡❄🌫🌡💧💨☾◐◑○←↖↑↗→↘↓↙↔↕₹₽₴₺ЂЈЉЊЋЏЅƏ");
    }
    for (const Face face : {Face::Small, Face::Large, Face::Tall}) {
        check_all_differ(BuiltinFont(face), U"ђјљњћџhцəe");
    }
}

TEST_CASE("in the large fonts, an accent stands clear of its letter") {
    for (const Face face : {Face::Large, Face::Tall}) {
        for (const char32_t letter : std::u32string_view(U"ÀÉÎÕÜŽЙàéîõüžйή")) {
            CAPTURE(to_utf8({&letter, 1}));
            const Bitmap dots = BuiltinFont(face).stand_in(letter);
            const int below_accent = dots.lit_bounds().y + 2;
            CHECK(dots.crop({0, below_accent, dots.width(), 1}).count_lit() == 0);
        }
    }
}

TEST_CASE("the 7x15 has descenders, and the tail of its g turns left") {
    const BuiltinFont font(Face::Tall);
    const auto below_baseline = [&](char32_t letter) {
        return font.stand_in(letter).crop({0, font.metrics().baseline, 7, 3}).lit_bounds();
    };
    CHECK(below_baseline('a').empty());
    CHECK(below_baseline('q') == Rect{5, 0, 1, 3});
    CHECK(below_baseline('g') == Rect{0, 0, 6, 3});
}
