#include "support/modules.h"
#include "support/values.h"
#include "vfd/font/builtin_font.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Rect lit_after(const Model& model, const std::string& script) {
    return run(model, script)->screen().lit_bounds();
}

/// The cell that a reversed space takes after `script`.
Rect next_cell(const Model& model, const std::string& script) {
    return lit_after(model, "font-width fixed-1\n" + script + "\nreverse on\ntext \" \"");
}

}  // namespace

TEST_CASE("GU-7000 cells follow the font width and the magnification") {
    CHECK(lit_after(gu128(), "reverse on\ntext \" \"") == Rect{0, 0, 7, 8});
    CHECK(lit_after(gu128(), "text \"H\"") == Rect{1, 0, 5, 7});
    CHECK(next_cell(gu128(), "") == Rect{0, 0, 6, 8});
    CHECK(next_cell(gu128(), "font-width proportional-1") == Rect{0, 0, 3, 8});
    CHECK(next_cell(gu128(), "font-width proportional-2") == Rect{0, 0, 4, 8});
    CHECK(next_cell(gu128(), "magnify 3 2\ntab") == Rect{18, 0, 18, 16});
    CHECK(lit_after(gu128(), "font-width proportional-1\ntext \"!!\"") == Rect{0, 0, 3, 7});
}

TEST_CASE("only the GU140X16J lowers its bottom line") {
    CHECK(lit_after(gu140(), "cursor 0 8\ntext \"H\"").y == 9);
    CHECK(lit_after(gu140(), "text \"H\"").y == 0);
    CHECK(lit_after(gu128(), "cursor 0 24\ntext \"H\"").y == 24);
}

TEST_CASE("overwrite mode wraps") {
    CHECK(next_cell(gu128(), "cursor 120 0\ntext \" \"").origin() == Point{0, 8});
    CHECK(next_cell(gu128(), "cursor 124 24").origin() == Point{0, 0});
    CHECK(next_cell(gu128(), "cursor 0 8\nbackspace").origin() == Point{120, 0});
    CHECK(next_cell(gu128(), "backspace").origin() == Point{0, 0});
    CHECK(next_cell(gu128(), "cursor 30 8\nline-feed").origin() == Point{30, 16});
    CHECK(next_cell(gu128(), "cursor 30 8\ncarriage-return").origin() == Point{0, 8});
    CHECK(next_cell(gu128(), "cursor 30 8\nhome").origin() == Point{0, 0});
}

TEST_CASE("a line feed on the last line keeps its column only on the 7000BX") {
    CHECK(next_cell(gu128(), "cursor 30 24\nline-feed").origin() == Point{0, 0});
    CHECK(next_cell(gu140(), "cursor 30 8\nline-feed").origin() == Point{0, 0});
    CHECK(next_cell(gu256(), "cursor 30 56\nline-feed").origin() == Point{30, 0});
}

TEST_CASE("the scroll modes move what is there") {
    CHECK(lit_after(gu128(), "write-mode vertical-scroll\ncursor 9 24\nimage 1 8 FF\nline-feed") ==
          Rect{9, 16, 1, 8});
    const std::string sideways =
        "font-width fixed-1\nwrite-mode horizontal-scroll\ncursor 122 8\nimage 1 8 FF\ntab\n";
    CHECK(lit_after(gu128(), sideways + "text \"  \"") == Rect{110, 8, 1, 8});
    CHECK(lit_after(gu128(), sideways + "tab\nline-feed") == Rect{116, 8, 1, 8});
}

TEST_CASE("mixture and reverse apply to images") {
    const auto mixed = [](const std::string& mode) {
        return run(gu128(), "image 1 8 C0\n" + mode + "\nimage 1 8 A0")
            ->screen()
            .crop({0, 0, 1, 4});
    };
    CHECK(mixed("mixture or") == art({"#", "#", "#", "."}));
    CHECK(mixed("mixture and") == art({"#", ".", ".", "."}));
    CHECK(mixed("mixture xor") == art({".", "#", "#", "."}));
    CHECK(mixed("reverse on") == art({".", "#", ".", "#"}));
}

TEST_CASE("each window has its own cursor and bounds") {
    const std::string window = "define-window 2 40 8 12 16\nwindow 2\n";
    CHECK(next_cell(gu128(), window + "text \"  \"") == Rect{40, 16, 6, 8});
    CHECK(next_cell(gu128(), window + "tab\nwindow 0\ntab\ntab\nselect-window 2").origin() ==
          Point{46, 8});
    CHECK(next_cell(gu128(), window + "cursor 0 0").origin() == Point{40, 8});
    CHECK(next_cell(gu128(), window + "cancel-window 2").origin() == Point{0, 0});
    CHECK(next_cell(gu128(), "window 3").origin() == Point{0, 0});
}

TEST_CASE("the hidden area is apart from the screen, unless in all-screen mode") {
    const std::string across = "cursor 127 0\nimage 2 8 FF FF\nscroll 4 1 0\n";
    CHECK(lit_after(gu128(), across) == Rect{126, 0, 1, 8});
    CHECK(lit_after(gu128(), "screen-mode all\n" + across) == Rect{126, 0, 2, 8});
    const std::string hidden = "image 1 8 FF\ncursor 130 0\nimage 1 8 FF\n";
    CHECK(lit_after(gu128(), hidden + "scroll 512 1 0") == Rect{2, 0, 1, 8});
    CHECK(lit_after(gu128(), hidden + "clear\nscroll 512 1 0").empty());
    CHECK(lit_after(gu128(), hidden + "clear") == Rect{0, 0, 1, 8});
}

TEST_CASE("the view goes round memory as a ring of bytes") {
    CHECK(lit_after(gu128(), "image 1 8 FF\nscroll 4 255 0") == Rect{1, 0, 1, 8});
    CHECK(lit_after(gu128(), "cursor 5 8\nimage 1 8 FF\nscroll 1 1 0") == Rect{5, 0, 1, 8});
    CHECK(lit_after(gu128(), "cursor 5 0\nimage 1 8 FF\nscroll 1 1 0") == Rect{4, 24, 1, 8});
    CHECK(lit_after(gu128(), "scroll 4 9 0\nreset\nimage 1 8 FF") == Rect{0, 0, 1, 8});
}

TEST_CASE("there are sixteen download characters") {
    std::string script = "font-width fixed-1\ndownload-characters on\n";
    for (int code = 0x30; code <= 0x40; ++code) {
        script += "define-characters " + std::to_string(code) + " " + std::to_string(code) +
                  " 07 FF000000000000\n";
    }
    CHECK(lit_after(gu128(), script + "text \"?\"") == Rect{0, 0, 1, 8});
    CHECK(lit_after(gu128(), script + "text \"@\"") == Rect{0, 0, 5, 7});
    CHECK(lit_after(gu128(), script + "download-characters off\ntext \"?\"") == Rect{0, 0, 5, 7});
    CHECK(lit_after(gu128(), script + "delete-character 0x3F\ntext \"?\"") == Rect{0, 0, 5, 7});
}

TEST_CASE("code tables and international sets choose the glyph") {
    const auto glyph = [](const std::string& script) {
        return run(gu128(), script)->screen().crop({1, 0, 5, 7});
    };
    CHECK(glyph("code-table cp866\nraw 86") == BuiltinFont(Face::Small).stand_in(U'Ж'));
    CHECK(glyph("international-set japan\nraw 5C") == BuiltinFont(Face::Small).stand_in(U'¥'));
}

TEST_CASE("dot-unit text goes on where it ended, with its own reverse") {
    CHECK(lit_after(gu256(), "magnify 2 2\ndot-text 5 3 \" \"\ndot-text next 3 \"\\x11 \\x10 \"") ==
          Rect{12, 3, 7, 8});
    CHECK(lit_after(gu256(), "dot-image 2 1 1 3 FF") == Rect{2, 1, 1, 3});
}

TEST_CASE("GU-7000 power and brightness") {
    CHECK(lit_after(gu128(), "text \"H\"\npower off\ntext \"H\"").empty());
    CHECK(lit_after(gu128(), "text \"H\"\npower off\npower on").width == 5);
    CHECK(run(gu256(), "brightness 150%")->brightness() == 1.5);
}
