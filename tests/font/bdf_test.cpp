#include "vfd/font/bdf.h"

#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr std::string_view plain_bdf = R"(STARTFONT 2.1
FONT plain
SIZE 4 75 75
FONTBOUNDINGBOX 3 2 1 0
STARTPROPERTIES 2
FONT_ASCENT 2
FONT_DESCENT 1
ENDPROPERTIES
CHARS 2
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 2 1 0
BITMAP
A0
C0
ENDCHAR
STARTCHAR other
ENCODING 246
DWIDTH 9 0
BBX 1 1 0 0
BITMAP
80
ENDCHAR
ENDFONT
)";

using BdfEdit = std::pair<std::string, std::string>;

/// `plain_bdf` with each first string replaced by its second, wherever it occurs.
BitmapFont edited_bdf(const std::vector<BdfEdit>& edits) {
    std::string text(plain_bdf);
    for (const auto& [from, to] : edits) {
        REQUIRE(has(text, from));
        for (auto at = text.find(from); at != std::string::npos;
             at = text.find(from, at + to.size())) {
            text.replace(at, from.size(), to);
        }
    }
    CHECK(is_bdf(as_bytes(text)));
    return read_bdf(as_bytes(text), "f.bdf");
}

/// The font's A in its place on a line, as wide as its advance.
Bitmap line_with_a(const Font& font) {
    const Glyph glyph = font.glyph('A').value();
    Bitmap line({glyph.advance, font.metrics().line_pitch});
    line.draw(glyph.dots, glyph.offset);
    return line;
}

}  // namespace

TEST_CASE("a BDF font reads alike however loosely it keeps to the format") {
    const std::vector<std::vector<BdfEdit>> forms{
        {},
        {{"\n", "\r\n"}},
        {{"\n", "\r"}},
        {{"\n", " \t\n\n  "}},
        {{"STARTFONT", "\xEF\xBB\xBFSTARTFONT"}},
        {{"STARTFONT", "COMMENT \xA9 in Latin-1\nSTARTFONT"}},
        {{"CHARS 2\n", ""}, {"ENDFONT\n", ""}},
        {{"CHARS 2", "CHARS 1"}},
        {{"CHARS 2", "CHARS 256"}},
        {{"ENDCHAR\n", ""}},
        {{"ENDCHAR\n", "ENDCHAR\nENDCHAR\n"}},
        {{"ENDFONT\n", "ENDFONT\n\x1A"}},
        {{"STARTPROPERTIES 2\n", ""}, {"ENDPROPERTIES\n", ""}, {"SIZE 4 75 75\n", ""}},
        {{"FONT_ASCENT 2", "FONT_ASCENT \"2\""}, {"FONT_DESCENT 1", "FONT_DESCENT -1"}},
        {{"DWIDTH 4 0\n", ""}},
        {{"DWIDTH 4 0", "DWIDTH 3.9 0"}},
        {{"BBX 3 2 1 0\n", ""}},
        {{"ENCODING 65", "ENCODING -1 65"}},
        {{"ENCODING 246", "ENCODING -1"}},
        {{"ENCODING 246", "ENCODING 65"}},
        {{"BBX 1 1 0 0\nBITMAP\n80\n", ""}},
        {{"A0\nC0", "a\nCOMMENT between rows\ndfff\nFF"}},
        {{"75 75", "75 75 2"}, {"A0\nC0", "D8\nB4"}},
    };
    for (const std::vector<BdfEdit>& form : forms) {
        CAPTURE(&form - forms.data());
        CHECK(line_with_a(edited_bdf(form)) == art({".#.#", ".##.", "...."}));
    }
}

TEST_CASE("a BDF font's line is measured where the stated one cannot be right") {
    const Bitmap tight = art({".#.#", ".##."});
    const BdfEdit no_descent{"FONT_DESCENT 1", "FONT_DESCENT 0"};
    CHECK(line_with_a(edited_bdf({{"FONT_ASCENT 2", "FONT_ASCENT 0"}, no_descent})) == tight);
    CHECK(line_with_a(edited_bdf({{"FONT_ASCENT 2", "FONT_ASCENT 1"}, no_descent})) == tight);
    CHECK(line_with_a(edited_bdf({{"FONT_ASCENT 2", "FONT_ASCENT 36"}})) == tight);
    CHECK(line_with_a(edited_bdf({{"FONT_ASCENT 2\nFONT_DESCENT 1\n", ""}})) == tight);
    const BitmapFont hanging = edited_bdf({{"ASCENT 2", "ASCENT 0"}, {"3 2 1 0", "3 2 1 -2"}});
    CHECK(line_with_a(hanging) == tight);
    CHECK(hanging.metrics().baseline == 2);
}

TEST_CASE("a BDF font's character set comes from its properties or its name, or is Unicode") {
    const auto other_character = [](const std::vector<BdfEdit>& edits) {
        return edited_bdf(edits).characters().back();
    };
    const auto stating = [](const std::string& registry, const std::string& encoding) {
        return BdfEdit{"ENDPROPERTIES", "CHARSET_REGISTRY \"" + registry +
                                            "\"\nCHARSET_ENCODING \"" + encoding + "\""};
    };
    const BdfEdit koi8_name{"plain", "-a-b-Medium-R-Normal--4-40-75-75-C-40-KOI8-R"};
    CHECK(other_character({}) == U'ö');
    CHECK(other_character({koi8_name}) == U'Ж');
    CHECK(other_character({koi8_name, stating("ISO8859", "7")}) == U'φ');
    CHECK(other_character({stating("ISO8859", "1"), {"246", "8364"}}) == U'€');
    CHECK(other_character({stating("Misc", "FontSpecific")}) == U'A');
    CHECK(has(error_from([&] {
                  edited_bdf({stating("MuleLao", "1"), {"ENCODING 65", "ENCODING 165"}});
              }),
              "its character set, MuleLao-1, is not known"));
}

TEST_CASE("a damaged BDF font is refused, with the line at fault") {
    const auto error_of = [](const std::string& from, const std::string& to) {
        return error_from([&] { edited_bdf({{from, to}}); });
    };
    CHECK(has(error_of("C0", "G0"), "f.bdf:16: damaged BDF font: a row of hex digits"));
    CHECK(has(error_of("BBX 3 2 1 0", "BBX 3 2"), "f.bdf:13: damaged BDF font: BBX lacks"));
    CHECK(has(error_of("BBX 3 2", "BBX -3 2"), "out of range"));
    CHECK(has(error_of("BBX 3 2", "BBX 3 1025"), "3x1025 dots is over the limit of 1024"));
    CHECK(has(error_of("STARTCHAR A\n", ""), "BITMAP has no STARTCHAR"));
    CHECK(has(error_of("BITMAP\nA0", "A0"), "the glyph has no BITMAP"));
    CHECK(has(error_of("ENCODING", "COMMENT"), "no glyph with a code"));
}

TEST_CASE("a BDF font that is cut short anywhere is refused") {
    for (std::size_t size = 0; size < plain_bdf.find("\nENDFONT"); ++size) {
        CAPTURE(size);
        CHECK_THROWS_AS(read_bdf(as_bytes(plain_bdf.substr(0, size)), "f.bdf"), InputError);
    }
}
