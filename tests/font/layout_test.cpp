#include "vfd/font/layout.h"

#include "support/values.h"
#include "vfd/base/utf8.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Page page_of(const std::vector<std::u32string>& lines, LayoutOptions options,
             Face face = Face::Small) {
    const BuiltinFont font(face);
    Shaper shaper(font, 1);
    return Layout(shaper, options).page_of(lines);
}

/// The rows parted by '|', with '?' for a glyph that is no character.
std::string rows_in(const Page& page) {
    std::string text;
    int y = page.cells.empty() ? 0 : page.cells.front().rect.y;
    for (const Cell& cell : page.cells) {
        text += std::exchange(y, cell.rect.y) != cell.rect.y ? "|" : "";
        append_utf8(text, cell.character != 0 ? cell.character : '?');
    }
    return text;
}

std::string shaped(const std::u32string& line, Face face = Face::Small) {
    return rows_in(page_of({line}, {.box = {256, 16}}, face));
}

}  // namespace

TEST_CASE("a character that the font lacks falls back step by step") {
    CHECK(shaped(U"Gro\u0308ße") == "Größe");
    CHECK(shaped(U"ệ ﬁ ℃ Ａ") == "e fi °C A ");
    CHECK(shaped(U"a\u2212b ✔") == "a-b ✓");
    CHECK(shaped(U"ガナ") == "ｶﾞﾅ");
    CHECK(shaped(U"Größe é", Face::Mini) == "GRÖSSE E");
    CHECK(shaped(U"Жук ёй", Face::Mini) == "ЖУК ЕЙ");
    CHECK(shaped(U"Αθήνα ψάρι ξένος ζωή") == "Aθήνα ψάρι ξένος ζωή");
    CHECK(shaped(U"ξένος ζωή", Face::Mini) == "ξενος ζωη");
    CHECK(shaped(U"a\u05D0b") == "a?b");
    CHECK(shaped(U"ひらがな、ヶ月") == "ﾋﾗｶﾞﾅ､ｹ月 ");
    CHECK(shaped(U"\U0001F1EF\U0001F1F5 ☀\uFE0F") == "JP ☀");
}

TEST_CASE("right-to-left text is reordered, with its brackets, but not its numbers") {
    CHECK(shaped(U"\u05D0\u05D1 (12) ab") == "ab (12) ??");
    CHECK(shaped(U"ab \u05D0 12 \u05D1!") == "ab ? 12 ?!");
    CHECK(shaped(U"\u05D0 1 2 ℃") == "°C 2 1 ?");
    CHECK(shaped(U"\u200Fab!") == "!ab");
    CHECK(shaped(U"x \u202Eabc\u202C y") == "x cba y");
}

TEST_CASE("right-to-left text is wrapped and cut in the order that it is read") {
    const std::u32string line = U"\u202Eone two three four";
    CHECK(rows_in(page_of({line}, {.box = {48, 16}, .wrap = true})) == "owt eno|…eerht");
    CHECK(rows_in(page_of({line}, {.box = {36, 8}})) == "…t eno");
}

TEST_CASE("wide characters take two cells and combining ones none") {
    const auto x_of_last = [](const std::u32string& line) {
        return page_of({line}, {.box = {256, 8}}).cells.back().rect.x;
    };
    CHECK(x_of_last(U"日|") == 12);
    CHECK(x_of_last(U"語|") == 12);
    CHECK(x_of_last(U"👩\u200D👩\u200D👧|") == 12);
    CHECK(x_of_last(U"x\u0301\u200B\uFE0F|") == 6);
    CHECK(x_of_last(U"ｶﾞ|") == 12);
    CHECK(x_of_last(U"ab\t|") == 48);
}

TEST_CASE("text is cut with an ellipsis, across and down") {
    CHECK(rows_in(page_of({U"123456"}, {.box = {35, 7}})) == "123456");
    CHECK(rows_in(page_of({U"123456      "}, {.box = {36, 8}})) == "123456");
    CHECK(rows_in(page_of({U"1234567"}, {.box = {36, 8}})) == "12345…");
    CHECK(rows_in(page_of({U"a", U"b", U"c"}, {.box = {36, 15}})) == "a|b…");
    CHECK(rows_in(page_of({U"a", U"b", U""}, {.box = {36, 16}})) == "a|b");
    CHECK(rows_in(page_of({U"abc"}, {.box = {6, 3}})) == "a");
}

TEST_CASE("wrapping breaks at spaces and hyphens, and inside a word only if it must") {
    const auto wrapped = [](const std::u32string& line) {
        return rows_in(page_of({line}, {.box = {36, 24}, .wrap = true}));
    };
    CHECK(wrapped(U"ab cd  efgh i") == "ab cd|efgh i");
    CHECK(wrapped(U"well-known") == "well-|known");
    CHECK(wrapped(U"abcdefghij") == "abcdef|ghij");
    CHECK(wrapped(U"one two three four") == "one|two|three…");
}

TEST_CASE("alignment both ways") {
    const auto place = [](Align align, Align valign) {
        return page_of({U"ab"}, {{40, 32}, align, valign}).cells.front().rect;
    };
    CHECK(place(Align::Start, Align::Start) == Rect{0, 0, 6, 8});
    CHECK(place(Align::Centre, Align::Centre) == Rect{14, 12, 6, 8});
    CHECK(place(Align::End, Align::End) == Rect{28, 24, 6, 8});
}
