#include "support/modules.h"
#include "support/values.h"

namespace vfd::test {
namespace {

std::unique_ptr<Emulator> recorded(const Model& model, std::string_view script) {
    std::unique_ptr<Emulator> emulator = Emulator::create(model);
    emulator->record_paint();
    emulator->play(compile(model, script));
    emulator->settle();
    return emulator;
}

Paint paint_of(const Model& model, std::string_view script) {
    return recorded(model, script)->take_paint();
}

std::string text_of(const Paint& paint) {
    std::string text;
    for (const OwnCharacter& character : paint.characters) {
        text += static_cast<char>(character.code);
    }
    return text;
}

TEST_CASE("a dot is painted only if its new value does not depend on its old one") {
    const auto painted_by = [](std::string_view mixture) {
        std::unique_ptr<Emulator> emulator = recorded(gu128(), "mixture " + std::string(mixture));
        emulator->play(hex("1F 28 66 11 01 00 01 00 01 E0"));
        return emulator->take_paint().painted.lit_bounds();
    };
    CHECK(painted_by("normal") == Rect{0, 0, 1, 8});
    CHECK(painted_by("or") == Rect{0, 0, 1, 3});
    CHECK(painted_by("and") == Rect{0, 3, 1, 5});
    CHECK(painted_by("xor").empty());
    CHECK(paint_of(a4(), "clear-area 2 3 5 9").painted.lit_bounds() == Rect{2, 3, 4, 7});
    CHECK(paint_of(a4(), "invert-area 2 3 5 9").painted.lit_bounds().empty());
}

TEST_CASE("paint is reported once, with the brightness and power that were set") {
    for (const Model& model : tested_models()) {
        const std::unique_ptr<Emulator> emulator = recorded(model, "reset\npower off");
        const Paint first = emulator->take_paint();
        CHECK(first.painted == Bitmap(model.screen, true));
        CHECK(first.brightness.has_value());
        CHECK(first.power == std::optional(false));
        const Paint second = emulator->take_paint();
        CHECK(second.painted == Bitmap(model.screen));
        CHECK(!second.brightness);
        CHECK(!second.power);
    }
}

TEST_CASE("own characters are known until they are overwritten, and follow a scroll") {
    CHECK(text_of(paint_of(a4(), "text \"abc\"\nclear-area 7 0 7 0")) == "ac");
    CHECK(text_of(paint_of(gu128(), "font-width proportional-1\ntext \"abc\"")) == "");

    const Paint scrolled = paint_of(
        gu128(), "write-mode vertical-scroll\ntext \"a\"\ncursor 0 24\ntext \"b\"\nline-feed");
    REQUIRE(text_of(scrolled) == "b");
    CHECK(scrolled.characters[0].cell == Rect{0, 16, 7, 8});

    const Paint slid = paint_of(gu128(),
                                "define-window 1 0 0 15 8\nwindow 1\nwrite-mode horizontal-scroll\n"
                                "scroll-speed 2\ntext \"abcd\"");
    REQUIRE(text_of(slid) == "cd");
    CHECK(slid.characters[1].cell == Rect{8, 0, 7, 8});

    const Paint marquee =
        paint_of(a8(), "window 1\ndefine-window 10 0 23 6\nscroll-text left 1 \"abcd\"");
    REQUIRE(text_of(marquee) == "cd");
    CHECK(marquee.characters[1].cell == Rect{18, 0, 6, 7});
}

TEST_CASE("an effect covers the screen and paints nothing") {
    const auto emulator = recorded(a8(), "window 2\ndefine-window 4 2 9 5\nshow-window");
    CHECK(emulator->effect_area() == Rect{4, 2, 6, 4});
    CHECK(emulator->take_paint().painted.count_lit() == 0);
    Bitmap screen(a8().screen, true);
    emulator->cover(screen);
    CHECK(screen.inverted().lit_bounds() == Rect{4, 2, 6, 4});
}

}  // namespace
}  // namespace vfd::test
