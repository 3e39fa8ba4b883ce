#include "support/modules.h"
#include "support/values.h"
#include "vfd/font/builtin_font.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Bitmap corner(const Model& model, std::string_view script, Size size) {
    return run(model, script)->screen().crop(Rect::at({}, size));
}

/// Where the cursor is after `script`.
Point cursor_after(const Model& model, const std::string& script) {
    return run(model, script + "\nset-pixel")->screen().lit_bounds().origin();
}

}  // namespace

TEST_CASE("K61x text stands above the cursor, in each font's cell") {
    struct Case {
        const char* font;
        Face face;
        int advance;
    };
    for (const Case& each : {Case{"mini", Face::Mini, 4},
                             {"5x7", Face::Small, 6},
                             {"10x14", Face::Large, 11},
                             {"7x15", Face::Tall, 8}}) {
        Bitmap expected(a8().screen);
        expected.draw(BuiltinFont(each.face).stand_in('A'), {0, 0});
        expected.draw(BuiltinFont(each.face).stand_in('B'), {each.advance, 0});
        CHECK(run(a8(), std::string("extended-font ") + each.font + "\nhome\ntext \"AB\"")
                  ->screen() == expected);
    }
}

TEST_CASE("a K61x character clears its cell and the column after, but not the row below") {
    CHECK(run(a4(), "set-area 0 0 125 31\ncursor 2 9\ntext \" \"")
              ->screen()
              .inverted()
              .lit_bounds() == Rect{2, 2, 6, 7});
}

TEST_CASE("K61x cursor moves stop at the edges") {
    CHECK(cursor_after(a4(), "reset") == Point{0, 7});
    CHECK(cursor_after(a4(), "tab\ntab\nbackspace\nline-feed") == Point{6, 15});
    CHECK(cursor_after(a4(), "backspace\nline-up") == Point{0, 7});
    CHECK(cursor_after(a4(), "cursor 121 31\ntab\nline-feed") == Point{121, 31});
    CHECK(cursor_after(a4(), "cursor 50 23\nline-up\ncarriage-return") == Point{0, 15});
    CHECK(cursor_after(a4(), "font 10x14\nhome\ntab\nline-feed") == Point{11, 30});
    CHECK(cursor_after(a4(), "font mini\nhome\ntext \"  \"\nline-feed") == Point{6, 11});
    CHECK(cursor_after(a8(), "extended-font 5x7 gap-3\ntext \" \"") == Point{8, 7});
    CHECK(cursor_after(a8(), "extended-font 5x7 proportional\ntext \" \"\nbackspace") ==
          Point{3, 7});
}

TEST_CASE("the mini font has the notes' widths") {
    for (const auto& [characters, advance] :
         {std::pair{"MNW#", 6}, {"@GQ", 5}, {" !", 3}, {"AI1Z", 4}}) {
        for (const char character : std::string_view(characters)) {
            CHECK(BuiltinFont(Face::Mini).glyph(character)->advance == advance);
        }
    }
}

TEST_CASE("areas include both corners and clip") {
    CHECK(corner(a4(), "set-area 0 0 4 3\nclear-area 1 1 2 1\ninvert-area 4 2 5 2", {6, 4}) ==
          art({"#####.", "#..##.", "####.#", "#####."}));
    CHECK(corner(a4(), "set-outline 0 0 4 3\nclear-outline 3 2 9 9", {5, 4}) ==
          art({"#####", "#...#", "#....", "###.#"}));
    CHECK(run(a4(), "set-area 0 0 255 255")->screen() == Bitmap(a4().screen, true));
    CHECK(run(a4(), "set-area 0 0 255 255\ncursor 120 15\nclear-line")
              ->screen()
              .inverted()
              .lit_bounds() == Rect{120, 8, 6, 7});
}

TEST_CASE("pixels and lines") {
    CHECK(corner(a8(), "cursor 0 0\nline 2 2\nline 5 2\ncursor 1 1\nclear-pixel", {6, 3}) ==
          art({"#.....", "......", "..####"}));
}

TEST_CASE("graphic bytes go as the write mode says") {
    const auto ends = [](const std::string& mode) {
        return run(a4(), "write-mode " + mode + "\ncursor 20 10\ngraphic 80 01")
            ->screen()
            .lit_bounds();
    };
    CHECK(ends("columns across") == Rect::spanning({20, 10}, {21, 17}));
    CHECK(ends("rows down") == Rect::spanning({20, 10}, {27, 11}));
    CHECK(ends("rows across") == Rect::spanning({20, 10}, {35, 10}));
    CHECK(ends("columns down") == Rect::spanning({20, 10}, {20, 25}));
    CHECK(ends("columns backwards") == Rect::spanning({20, 10}, {19, 17}));
}

TEST_CASE("a graphic area is filled in either order, and masks unused bits") {
    CHECK(corner(a4(), "write-mode rows across\ngraphic-area 0 0 8 1 80 FF 01 00", {10, 2}) ==
          art({"#.......#.", ".......#.."}));
    CHECK(corner(a4(), "write-mode rows down\ngraphic-area 0 0 8 1 80 01 FF 00", {10, 2}) ==
          art({"#.......#.", ".......#.."}));
    CHECK(corner(a4(), "write-mode columns\ngraphic-area 0 0 1 1 BF 7F", {2, 3}) ==
          art({"#.", ".#", ".."}));
}

TEST_CASE("K61x pens") {
    const auto with_pen = [](const std::string& pen) {
        return corner(a4(), "set-area 0 0 1 0\nwrite-mode " + pen + "\ncursor 0 0\ngraphic A0",
                      {4, 1});
    };
    CHECK(with_pen("overwrite") == art({"#.#."}));
    CHECK(with_pen("and") == art({"#..."}));
    CHECK(with_pen("or") == art({"###."}));
    CHECK(with_pen("xor") == art({".##."}));
}

TEST_CASE("K61x power and brightness keep memory, and reset does not") {
    CHECK(run(a4(), "set-pixel\npower off")->screen().count_lit() == 0);
    CHECK(run(a4(), "set-pixel\nbrightness 0%")->screen().count_lit() == 0);
    CHECK(run(a4(), "set-pixel\npower off\nbrightness 0\npower on\nbrightness 1")
              ->screen()
              .count_lit() == 1);
    const auto after_reset = run(a4(), "set-pixel\nbrightness 1\nreset");
    CHECK(after_reset->screen().count_lit() == 0);
    CHECK(after_reset->brightness() == 1);
    CHECK(run(a4(), "self-test")->screen().count_lit() > 0);
    CHECK(run(a4(), "self-test\nfiller")->screen().count_lit() == 0);
}

TEST_CASE("macros are stored, run, locked and erased") {
    const std::string dot = "macro 1 { set-pixel }\n";
    CHECK(run(a4(), dot)->screen().count_lit() == 0);
    CHECK(run(a4(), dot + "macro 2 { run-macro 1 }\nrun-macro 2")->screen().count_lit() == 1);
    CHECK(run(a4(), "lock\n" + dot + "run-macro 1")->screen().count_lit() == 0);
    CHECK(run(a4(), dot + "lock\nerase-macros\nrun-macro 1")->screen().count_lit() == 1);
    CHECK(run(a4(), dot + "erase-macros\nrun-macro 1")->screen().count_lit() == 0);
    CHECK(run(a4(), "macro 1 { cursor 96 3\nset-pixel }\nrun-macro 1")
              ->screen()
              .lit_bounds()
              .origin() == Point{96, 3});
    CHECK_FALSE(run(a4(), "macro 1 { hex-mode off }\nrun-macro 1")->decoder().modes().hex);
}

TEST_CASE("a macro that runs itself ends at the limit") {
    const auto emulator = Emulator::create(a4());
    std::string notice;
    emulator->hooks.notice = [&](const std::string& message) { notice += message; };
    emulator->play(compile(a4(), "macro 1 { run-macro 1\nrun-macro 1 }\nrun-macro 1\nset-pixel"));
    CHECK(notice == "macros stopped at the limit of 16 nested calls or 16384 bytes");
    CHECK(emulator->screen().count_lit() == 1);
}

TEST_CASE("the pen is put to rest by bytes that one flipped bit cannot make a macro's definition") {
    CHECK(plain_bytes(run(a4(), hex("1A 03"))->commands_to_rest().at(0)) == hex("1A 80"));
    CHECK(plain_bytes(run(a4(), hex("1A 43"))->commands_to_rest().at(0)) == hex("1A 40"));
}
