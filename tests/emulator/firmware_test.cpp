#include "support/firmware.h"

#include "support/modules.h"
#include "support/values.h"
#include "vfd/emulator/uart.h"
#include "vfd/emulator/virtual_module.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Rect lit_by(const Model& model, std::string_view firmware, std::string_view script) {
    return run(with_firmware(model, firmware), compile(model, script))->screen().lit_bounds();
}

Duration time_of(const Model& model, std::string_view firmware, std::string_view before,
                 std::string_view script) {
    const auto emulator = run(with_firmware(model, firmware), compile(model, before));
    return emulator->play(compile(model, script));
}

}  // namespace

TEST_CASE("each typical time lies in its range") {
    for (const Model& model : all_models()) {
        for (Duration Timing::*time : Timing::all) {
            CHECK(model.fastest.*time <= model.timing.*time);
            CHECK(model.timing.*time <= model.slowest.*time);
        }
    }
}

TEST_CASE("GU-7000 times follow the firmware") {
    CHECK(time_of(gu128(), "fast", "", "reset") == 1200us);
    CHECK(time_of(gu128(), "slow", "", "reset") == 100400us);
    CHECK(time_of(gu128(), "slow", "", "clear") == 50200us);
    CHECK(time_of(gu128(), "fast", "", "wait 1s") == 900500us);
    CHECK(time_of(gu128(), "slow", "", "wait 1s") == 1101ms);
    CHECK(time_of(gu128(), "slow", "", "blink blank 14ms 28ms 2") == 121600us);
    CHECK(time_of(gu128(), "slow", "magnify 4 2", "text \"x\"") == 4ms);
    const std::string_view sliding =
        "write-mode horizontal-scroll\nscroll-speed 2\ntext \"012345678901234567\"\ntab\ntab";
    CHECK(time_of(gu128(), "fast", sliding, "text \"x\"") == 70152us);
    CHECK(time_of(gu128(), "slow", sliding, "text \"x\"") == 140500us);
}

TEST_CASE("A8 effects follow the firmware, and scroll text takes 50 µs a character at its end") {
    const std::string_view wipe = "define-window 0 0 69 7\nwipe 0";
    CHECK(to_seconds(time_of(a8(), "fast", wipe, "wait wipe-1")) ==
          doctest::Approx(0.9).epsilon(0.002));
    CHECK(to_seconds(time_of(a8(), "slow", wipe, "wait wipe-1")) ==
          doctest::Approx(1.1).epsilon(0.002));
    CHECK(time_of(a8(), "typical", "", "scroll-text left 1 \"abcd\"") == 9 * 150us + 4 * 50us);
}

TEST_CASE("a copy to the right or down may smear, and one to the left or up cannot") {
    const std::string dot = "dot-image 8 8 1 1 80\n";
    CHECK(lit_by(gu256(), "typical", dot + "dot-copy 9 8 8 8 5 1") == Rect{8, 8, 2, 1});
    CHECK(lit_by(gu256(), "copy-smears", dot + "dot-copy 9 8 8 8 5 1") == Rect{8, 8, 6, 1});
    CHECK(lit_by(gu256(), "copy-smears", dot + "dot-copy 8 9 8 8 1 5") == Rect{8, 8, 1, 6});
    CHECK(lit_by(gu256(), "copy-smears", dot + "dot-copy 4 8 5 8 9 1") == Rect{7, 8, 1, 1});
    CHECK(lit_by(gu256(), "copy-smears", dot + "dot-copy 8 4 8 5 1 9") == Rect{8, 7, 1, 1});
    // Whether the firmware goes by columns or by rows, one diagonal smears.
    for (const char* copy : {"dot-copy 1 0 0 1 12 12", "dot-copy 0 1 1 0 12 12"}) {
        CHECK(lit_by(gu256(), "copy-smears", dot + copy) != lit_by(gu256(), "typical", dot + copy));
    }
}

TEST_CASE("a cursor position in a window counts from memory's corner or from the window's") {
    const std::string_view script =
        "define-window 1 8 8 40 16\nwindow 1\ncursor 10 8\nimage 1 8 FF";
    CHECK(lit_by(gu128(), "typical", script) == Rect{10, 8, 1, 8});
    CHECK(lit_by(gu128(), "cursor-from-window", script) == Rect{18, 16, 1, 8});
}

TEST_CASE("reset may keep the screen, the shift, or hex mode") {
    CHECK(lit_by(gu128(), "typical", "image 1 8 FF\nreset").empty());
    CHECK(lit_by(gu128(), "reset-keeps-screen", "image 1 8 FF\nreset") == Rect{0, 0, 1, 8});
    const std::string_view shifted = "scroll 8 1 0\nreset\ncursor 5 0\nimage 1 8 FF";
    CHECK(lit_by(gu128(), "typical", shifted).x == 5);
    CHECK(lit_by(gu128(), "reset-keeps-shift", shifted).x == 3);
    CHECK(run(a8(), hex("1B 42 19"))->decoder().modes().hex);
    CHECK_FALSE(
        run(with_firmware(a8(), "reset-keeps-hex-mode"), hex("1B 42 19"))->decoder().modes().hex);
}

TEST_CASE("the 7000BX shows its cursor for each window, and a 7003 for all") {
    const std::string_view script = "define-window 1 8 8 40 8\nshow-cursor on\nwindow 1";
    CHECK(lit_by(gu128(), "typical", script) == Rect{8, 8, 1, 8});
    CHECK(lit_by(gu256(), "typical", script).empty());
    CHECK(lit_by(gu256(), "typical", std::string(script) + "\nwindow 0") == Rect{0, 0, 1, 8});
}

TEST_CASE("B models refuse a scroll count of 0") {
    const Bytes scroll = hex("1F 28 61 10 04 00 00 00 00");
    CHECK(decode(find_model("GU140X32F-7003B"), scroll).front().fault == Fault::OutOfRange);
    CHECK(decode(find_model("GU140X32F-7003"), scroll).front().fault == Fault::None);
}

TEST_CASE("a variant that the model cannot have is refused with those that it can") {
    CHECK(has(error_from([] { with_firmware(a4(), "slow,copy-smears"); }), "'copy-smears'"));
    CHECK(with_firmware(find_model("GU128X64D-7000"), "memory-512").memory_width == 512);
}

TEST_CASE("an A8 checks its macros at power-up, and hears nothing meanwhile") {
    Eeprom eeprom;
    eeprom.macros[1] = Bytes(100, 'x');
    VirtualModule module(a8(), ModuleSettings::at_power_up(a8()), eeprom);
    module.receive(0x16);
    module.advance_to(1ms);
    CHECK(module.emulator().screen().count_lit() == 1);

    module.power_cycle();
    module.advance_to(1ms + 929ms);
    CHECK(module.busy());
    module.receive(0x16);
    module.advance_to(1ms + 931ms);
    CHECK_FALSE(module.busy());
    CHECK(module.emulator().screen().count_lit() == 0);
    CHECK(module.lost_at_start_up() == 1);
}

TEST_CASE("stored serial settings apply from the next power cycle, and not before") {
    ModuleSettings settings = ModuleSettings::at_power_up(a4());
    settings.baud = 4800;
    VirtualModule module(a4(), settings);
    module.power_cycle();
    module.settle();
    CHECK(module.settings().baud == 4800);
    for (const Byte byte : compile(a4(), "key-scan\ncomms 38400 auto-send")) {
        module.receive(byte);
        module.settle();
    }
    CHECK_FALSE(module.press_key(1));

    module.power_cycle();
    module.settle();
    CHECK(module.settings().baud == 38400);
    CHECK(module.press_key(1));
    CHECK(module.take_replies().at(0).byte == 0x11);
}

TEST_CASE("a UART at another rate or polarity garbles bytes bit by bit") {
    const Bytes all = Random(1).bytes(300);
    CHECK(received_by_uart(all, {9600}, {9600}) == all);
    CHECK(received_by_uart(all, {9600, true}, {9700, true}) == all);
    CHECK(received_by_uart(hex("00"), {19200}, {9600}) == hex("F8"));
    CHECK(received_by_uart(hex("55"), {9600}, {19200}) == hex("66 E6"));
    CHECK(received_by_uart(hex("FF"), {38400}, {9600}).empty());
    CHECK(received_by_uart(hex("41"), {.baud = 9600, .inverted = true}, {9600}) == hex("5F"));
}
