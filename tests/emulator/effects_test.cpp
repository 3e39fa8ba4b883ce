// Timed behaviour, on the emulator's own clock.

#include "support/modules.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// The screen `time` after the last byte came.
Bitmap screen_after(const Model& model, const std::string& script, Duration time) {
    const Bytes stream = compile(model, script);
    const auto emulator = run(model, ByteSpan(stream).first(stream.size() - 1));
    emulator->accept(stream.back());
    emulator->advance_to(emulator->now() + time);
    return emulator->screen();
}

Duration time_for(const Model& model, const std::string& script) {
    return Emulator::create(model)->play(compile(model, script));
}

bool is_near(Duration time, Duration expected) {
    return time >= expected && time < expected + 20ms;
}

std::string filled_window() {
    return "define-window 10 2 29 11\nwindow-mode fill\n";
}

}  // namespace

TEST_CASE("an A8 window covers the screen without changing memory") {
    const auto lit = [](const std::string& script) {
        return run(a8(), "set-area 0 0 19 15\n" + script)->screen().count_lit();
    };
    CHECK(lit(filled_window()) == 320);
    CHECK(lit(filled_window() + "show-window") == 420);
    CHECK(lit(filled_window() + "window-mode clear\nshow-window") == 220);
    CHECK(lit(filled_window() + "window-mode pattern\npattern 1\nshow-window") == 320);
    CHECK(lit("window 2\ndefine-window 0 0 9 9\nshow-window") == 220);
    CHECK(lit(filled_window() + "show-window\nkill-window") == 320);
}

TEST_CASE("a user pattern can be inverted, or tied to a corner") {
    const std::string pattern = "define-window 3 1 12 9\nwindow-mode pattern\npattern-data 80" +
                                std::string(62, '0') + "\nshow-window\n";
    CHECK(run(a8(), pattern)->screen().count_lit() == 0);
    CHECK(run(a8(), pattern + "pattern-options inverted")->screen().count_lit() == 90);
    CHECK(run(a8(), pattern + "pattern-options aligned top left")->screen().lit_bounds() ==
          Rect{3, 1, 1, 1});
}

TEST_CASE("a window flashes at its speed, as often as asked") {
    const std::string flash = filled_window() + "flash-speed 100ms 200ms\nflash 2";
    for (const auto& [time, lit] :
         {std::pair{50ms, 200}, {150ms, 0}, {350ms, 200}, {450ms, 0}, {650ms, 0}}) {
        CHECK(screen_after(a8(), flash, time).count_lit() == lit);
    }
    CHECK(is_near(time_for(a8(), flash + "\nwait flash-1"), 600ms));
    CHECK(time_for(a8(), filled_window() + "flash forever\nwait flash-1") < 10ms);
}

TEST_CASE("the twelve wipes, three steps in and at the end") {
    const std::array<Rect, 12> covered{{{10, 2, 3, 10},
                                        {27, 2, 3, 10},
                                        {10, 2, 20, 3},
                                        {10, 9, 20, 3},
                                        {13, 2, 17, 10},
                                        {10, 2, 17, 10},
                                        {10, 5, 20, 7},
                                        {10, 2, 20, 7},
                                        {17, 2, 6, 10},
                                        {13, 2, 14, 10},
                                        {10, 4, 20, 6},
                                        {10, 5, 20, 4}}};
    for (int effect = 0; effect < 12; ++effect) {
        CAPTURE(effect);
        const std::string wipe =
            filled_window() + "wipe-speed 35/s\nwipe " + std::to_string(effect);
        const bool uncovers = (effect >= 4 && effect < 8) || effect == 9 || effect == 11;
        CHECK(screen_after(a8(), wipe, 100ms).lit_bounds() == covered[effect]);
        CHECK(screen_after(a8(), wipe, 1s).count_lit() == (uncovers ? 0 : 200));
    }
    CHECK(is_near(time_for(a8(), filled_window() + "wipe 0\nwait wipe-1"), Duration(20s) / 70));
    CHECK(time_for(a8(), filled_window() + "wipe-speed halt\nwipe 0\nwait wipe-1") < 10ms);
}

TEST_CASE("text scrolls through window 1 in each direction") {
    const auto after = [](const std::string& mode, int steps) {
        return screen_after(
                   a8(),
                   "define-window 10 0 49 15\nscroll-speed 35/s\nscroll-text " + mode + " 1 \"H\"",
                   steps * Duration(1s) / 35 + 1ms)
            .lit_bounds();
    };
    CHECK(after("left padded", 10) == Rect{40, 0, 5, 7});
    CHECK(after("right padded", 10) == Rect{14, 0, 5, 7});
    CHECK(after("up padded", 10) == Rect{10, 6, 5, 7});
    CHECK(after("down padded", 10) == Rect{10, 2, 5, 7});
    CHECK(after("left", 100) == Rect{44, 0, 5, 7});
    CHECK(after("left padded", 100).empty());
    CHECK(is_near(
        time_for(a8(), "define-window 0 0 9 7\nscroll-text left padded 2 \"H\"\nwait scroll"),
        Duration(32s) / 70));
}

TEST_CASE("a fade takes time, and a wait holds later commands") {
    const auto emulator = run(a8(), "fade 0% slowest\nwait 1.2s");
    CHECK(is_near(emulator->now(), 1200ms));
    CHECK(emulator->brightness() == doctest::Approx(5.0 / 7));
    emulator->settle();
    CHECK(emulator->brightness() == 0);
}

TEST_CASE("GU-7000 waits, scrolls and blinks hold later commands") {
    CHECK(is_near(time_for(gu128(), "wait 1.5s"), 1500ms));
    CHECK(is_near(time_for(gu128(), "scroll 4 10 28ms"), 280ms));
    CHECK(is_near(time_for(gu128(), "blink blank 140ms 70ms 3"), 630ms));
    CHECK(time_for(gu128(), "blink blank 140ms 70ms forever") < 5ms);
    CHECK(
        is_near(time_for(gu128(),
                         "write-mode horizontal-scroll\nscroll-speed 3\ncursor 121 0\ntext \"ab\""),
                7 * 28ms));
}

TEST_CASE("GU-7000 effects show as they go") {
    const std::string dot = "cursor 20 0\nimage 1 8 80\n";
    CHECK(screen_after(gu128(), dot + "scroll 4 10 28ms", 100ms).lit_bounds().x == 16);
    CHECK(screen_after(gu128(), dot + "blink blank 140ms 70ms 1", 100ms).count_lit() == 1);
    CHECK(screen_after(gu128(), dot + "blink blank 140ms 70ms 1", 170ms).count_lit() == 0);
    CHECK(screen_after(gu128(), dot + "blink reverse 140ms 70ms forever", 2270ms).count_lit() ==
          4095);
    CHECK(
        screen_after(gu128(), dot + "blink reverse 140ms 70ms forever\nraw 1F28611100000000", 170ms)
            .count_lit() == 1);
    CHECK(screen_after(gu128(), dot + "screen-saver lit", 0s).count_lit() == 4096);
    CHECK(screen_after(gu128(), dot + "screen-saver alternate", 3s).count_lit() == 4095);
    CHECK(screen_after(gu128(), dot + "screen-saver dark\nhome", 0s).count_lit() == 1);
}

TEST_CASE("a shown cursor blinks") {
    CHECK(screen_after(gu128(), "show-cursor on", 100ms).lit_bounds() == Rect{0, 0, 1, 8});
    CHECK(screen_after(gu128(), "show-cursor on", 600ms).count_lit() == 0);
    CHECK(screen_after(a4(), "write-mode cursor", 600ms).lit_bounds() == Rect{0, 7, 5, 1});
    CHECK(screen_after(a4(), "write-mode cursor flashing", 600ms).count_lit() == 0);
}
