#include "support/values.h"
#include "vfd/base/utf8.h"
#include "vfd/font/screen_splitter.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// The lines, each followed by '|', by '/' if it ends a screen, or by '#' if a clear does. In
/// `text`, '^' is ESC.
std::string split(std::u32string_view text,
                  ScreenSplitter::ScreenEnd screen_end = ScreenSplitter::ScreenEnd::FormFeed) {
    ScreenSplitter splitter(screen_end);
    std::u32string result;
    for (const char32_t character : text) {
        const auto event = splitter.push(character == '^' ? U'\x1B' : character);
        if (event != ScreenSplitter::Event::None) {
            result += splitter.line() + U" |/#"[static_cast<int>(event)];
        }
    }
    return to_utf8(result + splitter.open_line());
}

}  // namespace

TEST_CASE("lines and screens are split, and other controls and sequences dropped") {
    CHECK(split(U"a\r\nb\r\r\n\fc") == "a|b|/c");
    CHECK(split(U"^[1;31mred^[0m^(B ^]0;title\aok ^]8;;http://x^\\link") == "red ok link");
    CHECK(split(U"a\x1F\x01\x7F\u009B0mb^\nc") == "ab|c");
    CHECK(split(U"a^[?25l^[38:5:1m^[2 q^[?1Kb^[1;2;3;4;5mc") == "abc");
}

TEST_CASE("backspace and carriage return move the cursor, and erase nothing") {
    CHECK(split(U"N\bNA\bA _\bf_\bi") == "NA fi");
    CHECK(split(U"abc\b\b") == "abc");
    CHECK(split(U"abc\b \bd") == "abd");
    CHECK(split(U"\b\ba\n\bb") == "a|b");
    CHECK(split(U"\r 10%\r 40%\r100%\r") == "100%");
    CHECK(split(U"working\rdone") == "doneing");
}

TEST_CASE("sequences move along the line") {
    CHECK(split(U"a^[5Gb^[2Cc^[Cd") == "a   b  c d");
    CHECK(split(U"abcd^[3DX^[0DY^[99DZ^[G^[3`W") == "ZYWd");
    CHECK(split(U"a^[9C") == "a");
    CHECK(split(U"a^[Ib^[2Zc") == "c       b");
    CHECK(split(U"a^7bc^8X^[s..^[uY") == "aXY.");
    CHECK(split(U"^[99999999999999999999Cx").size() == TerminalLine::right_margin + 1);
}

TEST_CASE("a position on another row starts a new line") {
    CHECK(split(U"^[H^[2Ja^[1;4Hb^[2;2Hc\nd^[3;3He") == "#a  b| c|d e");
}

TEST_CASE("each terminal's way to clear starts a screen, and lesser erasing does not") {
    CHECK(split(U"a\n^[H^[2J^[3Jb") == "a|#b");
    CHECK(split(U"a\nb^[H^[Jc") == "a|b|#c");
    CHECK(split(U"a^[2J^[Hb") == "a#b");
    CHECK(split(U"a\n^cb") == "a|#b");
    CHECK(split(U"a\nb\r^[Jc^[3J") == "a|c");
}

TEST_CASE("where each line is a screen, a form feed or a clear adds no blank one") {
    CHECK(split(U"a\r\n\n\fb\f^[H^[2Jc\n", ScreenSplitter::ScreenEnd::EachLine) == "a//b/c/");
}

TEST_CASE("marks that start a line and controls of direction are kept") {
    CHECK(split(U"\u200Fa\u2067b\u2069\r\n\u0301") == "\u200Fa\u2067b\u2069|\u0301");
    CHECK(split(U"\u200Fa\rb") == "b");
}

TEST_CASE("sequences erase, insert, delete and repeat") {
    CHECK(split(U"working\r^[Kdone") == "done");
    CHECK(split(U"working\rdone^[J") == "done");
    CHECK(split(U"abcdef^[3G^[1K") == "   def");
    CHECK(split(U"abc^[2Kd") == "   d");
    CHECK(split(U"abcdef^[2G^[2X") == "a  def");
    CHECK(split(U"abcdef^[2G^[2P") == "adef");
    CHECK(split(U"abc^[2G^[2@X") == "aX bc");
    CHECK(split(U"=^[3b>") == "====>");
}

TEST_CASE("wide characters, marks and tabs take a terminal's columns") {
    CHECK(split(U"日本^[5Gx") == "日本x");
    CHECK(split(U"日本\rx") == "x 本");
    CHECK(split(U"日本\bx") == "日 x");
    CHECK(split(U"abc\r日") == "日c");
    CHECK(split(U"e\u0301b\bc") == "e\u0301c");
    CHECK(split(U"e\u0301\bo") == "o");
    CHECK(split(U"a\tb\rc") == "c\tb");
    CHECK(split(U"a\tb\rcd") == "cd      b");
    CHECK(split(U"abc\td\r^[2P") == "c     d");
    CHECK(split(U"a\tb\r^[@") == " a       b");
    CHECK(split(U"0123456789\r\tx") == "01234567x9");
}

TEST_CASE("a line holds exactly its limit of characters, whatever their width") {
    for (const char32_t character : {U'x', U'日', U'\t', U'\u0301'}) {
        ScreenSplitter splitter;
        splitter.push('a');
        for (std::size_t count = 1; count < ScreenSplitter::longest_line; ++count) {
            splitter.push(character);
        }
        CHECK_FALSE(splitter.has_overflowed());
        splitter.push(character);
        CHECK(splitter.has_overflowed());
        splitter.push('\n');
        CHECK(splitter.line().size() == ScreenSplitter::longest_line);
        CHECK_FALSE(splitter.has_overflowed());
    }
}
