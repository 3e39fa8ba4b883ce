#include <doctest/doctest.h>

#include "support/modules.h"
#include "support/random.h"
#include "support/values.h"
#include "vfd/lcd/character_grid.h"
#include "vfd/lcd/matrix_orbital.h"
#include "vfd/plan/planner.h"
#include "vfd/protocol/model_table.h"

using namespace vfd;
using namespace vfd::test;

namespace {

struct Lcd {
    explicit Lcd(Size cells)
        : display(cells, [this](const std::string& message) { warnings.push_back(message); }) {}

    LcdFrame frame_after(ByteSpan bytes) {
        display.feed(bytes);
        display.note_quiet(MatrixOrbital::frame_gap);
        return display.take_frame().value();
    }

    std::vector<std::string> warnings;
    MatrixOrbital display;
};

Bitmap dots_of(Size box, std::string_view bytes, Face face = Face::Small) {
    const CharacterGrid grid(face, 1, {box});
    return grid.draw(Lcd(grid.size()).frame_after(hex(bytes))).dots;
}

}  // namespace

TEST_CASE("text goes where the cursor is, and a clear takes it home") {
    Lcd lcd({3, 2});
    CHECK(lcd.frame_after(hex("'a' FE 47 02 02 'bc'")).codes == hex("'a   bc'"));
    CHECK(lcd.frame_after(hex("FE 58 FE 43 FE 56 FE 50 FE 'd'")).codes == hex("'d     '"));
    CHECK(lcd.warnings.empty());
}

TEST_CASE("a frame is whole once the line is quiet or the next begins, and no sooner") {
    Lcd lcd({2, 1});
    lcd.display.feed(hex("FE 99 FF 'a'"));
    lcd.display.note_quiet(MatrixOrbital::frame_gap / 2);
    CHECK_FALSE(lcd.display.take_frame());

    lcd.display.feed(hex("'b' FE 99 80 FE 47 01 01 'c' FE 47 02"));
    const LcdFrame first = lcd.display.take_frame().value();
    CHECK(first.codes == hex("'ab'"));
    CHECK(first.brightness == 0xFF);

    lcd.display.note_quiet(MatrixOrbital::frame_gap);
    CHECK_FALSE(lcd.display.take_frame());
    CHECK(lcd.frame_after(hex("01 'd'")).codes == hex("'cd'"));
}

TEST_CASE("a command that a stopped LCDd left unfinished does not swallow the next one's start") {
    Lcd lcd({2, 1});
    lcd.display.feed(hex("'ab' FE 4E 00 1F"));
    lcd.display.note_quiet(MatrixOrbital::longest_command);
    CHECK(lcd.frame_after(hex("FE 58 'c'")).codes == hex("'c '"));
}

TEST_CASE("bytes for another size or type get one warning") {
    Lcd small({2, 1});
    CHECK(small.frame_after(hex("'abcd' FE 47 00 00 'e' FE 47 01 02 'f'")).codes == hex("'ab'"));
    CHECK(small.warnings == std::vector<std::string>{"LCDd writes outside the 2x1 cells"});

    Lcd other({2, 1});
    other.frame_after(hex("FE 59"));
    CHECK(other.warnings == std::vector<std::string>{"LCDd sends the unknown command FE 59"});
}

TEST_CASE("the grid follows from the box and the font") {
    CHECK(CharacterGrid(Face::Small, 1, {{126, 32}}).size() == Size{21, 4});
    CHECK(CharacterGrid(Face::Small, 2, {{256, 64}}).size() == Size{21, 4});
    CHECK(CharacterGrid(Face::Tall, 1, {{140, 16}}).size() == Size{17, 1});
    CHECK(has(error_from([] { CharacterGrid(Face::Large, 1, {{128, 8}}); }), "11x16"));
}

TEST_CASE("a bar is solid across cells, and ends at its last dot") {
    const std::string_view bar = "FE 4E 02 18 18 18 18 18 18 18 18 FF FF 02";
    Bitmap expected({24, 8});
    expected.fill({0, 0, 14, 8}, true);
    CHECK(dots_of({24, 8}, bar) == expected);

    expected = Bitmap({44, 16});
    expected.fill({0, 0, 26, 16}, true);
    CHECK(dots_of({44, 16}, bar, Face::Large) == expected);
}

TEST_CASE("only the rows that meet are joined, and defining a character changes its cells") {
    CHECK(dots_of({12, 8}, "00 00 FE 4E 00 1F 11 01 10 00 00 00 04") ==
          art({"###########.", "#...###...#.", "....#.....#.", "#.....#.....", "............",
               "............", "............", "..#.....#..."}));
}

TEST_CASE("the cursor stays where LCDd put it before the frame's text") {
    Bitmap expected({18, 8});
    expected.fill({6, 7, 5, 1}, true);
    CHECK(dots_of({18, 8}, "FE 4A FE 47 02 01 FE 47 01 01 '   '") == expected);
    CHECK(dots_of({18, 8}, "FE 4A FE 47 02 01 FE 4B").count_lit() == 0);
}

TEST_CASE("a brightness of 0 blanks the box") {
    CHECK(dots_of({12, 8}, "FE 99 01 'a' FF").count_lit() > 0);
    CHECK(dots_of({12, 8}, "FE 99 00 'a' FF").count_lit() == 0);
    CHECK(dots_of({12, 8}, "FE 46 'a' FF").count_lit() == 0);
}

TEST_CASE("keys are letters") {
    CHECK(MatrixOrbital::code_of_key(1) == 'A');
    CHECK(MatrixOrbital::code_of_key(25) == 'Y');
    CHECK_FALSE(MatrixOrbital::code_of_key(0));
    CHECK_FALSE(MatrixOrbital::code_of_key(26));
}

TEST_CASE("whatever bytes come, the module shows their cells, and nothing outside the box") {
    Random random(24);
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        const Rect box{12, 0, 90, 8};
        const CharacterGrid grid(Face::Small, 1, {box.size()});
        Lcd lcd(grid.size());
        Planner planner(model, {.box = box});
        Bitmap expected = random.bitmap(model.screen);
        const auto module = run(model, full_frame(model, expected));
        for (int count = 0; count < 40; ++count) {
            Bytes bytes = hex("FE 47 01 01");
            append(bytes, random.bytes(random.between(1, 20)));
            append(bytes, Bytes(9, ' '));  // Ends any command.
            const Page page = grid.draw(lcd.frame_after(bytes));
            module->play(planner.draw(page, {Face::Small}));
            expected.draw(page.dots, box.origin());
            REQUIRE(module->screen() == expected);
        }
        CHECK(module->eeprom() == Eeprom{});
    }
}
