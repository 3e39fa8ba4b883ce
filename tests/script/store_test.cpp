#include "support/modules.h"
#include "support/values.h"
#include "vfd/script/eeprom_rules.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Flash store(const Bytes& stream, StoreOptions options = {}, int number = 0) {
    return flash_macros(a8(), {{number, body_from_stream(a8(), stream, "body")}}, options);
}

Bitmap screen_at_power_up(const Bytes& flashing) {
    const auto restarted = Emulator::create(a8());
    restarted->power_up(run(a8(), flashing)->eeprom());
    restarted->settle();
    return restarted->screen();
}

}  // namespace

TEST_CASE("storing unlocks, defines and locks, and erases only when asked") {
    CHECK(store(hex("'Hi'"), {}, 3).stream == hex("1B 48 1B 55 1B 03 02 'Hi' 1B 4C"));
    CHECK(store(hex("1B 48 'Hi'"), {.erase = true, .lock = false}).stream ==
          hex("1B 48 1B 55 1B 4D 1B 00 02 'Hi'"));
    CHECK(store(hex("'Hi'")).report.front() == "macro 0: 2 of 255 bytes");
}

TEST_CASE("a body is refused if it is too large, cut short or writes EEPROM") {
    CHECK(has(error_from([] { store(Bytes(300, 'x')); }), "300 bytes, 45 more than the 255"));
    CHECK(has(error_from([] { store(Bytes(500, 'x'), {.spill = true}); }), "20 more than the 480"));
    CHECK(has(error_from([] { store(hex("'a' 18 05 00")); }), "byte 1: truncated graphic"));
    CHECK(has(error_from([] { store(hex("'`1B' 4D")); }), "'erase-macros' writes EEPROM"));
    CHECK(has(store(Bytes(475, 'x'), {.spill = true}).warnings.back(), "only 472"));
}

TEST_CASE("a spilled picture full of 60H comes back at power-up, whichever way playback reads it") {
    Random random(1);
    for (int round = 0; round < 20; ++round) {
        Bytes columns = random.bytes(288);
        for (Byte& byte : columns) {
            byte = random.percent(round) ? 0x60 : byte;
        }
        const Bitmap picture = unpack(columns, {.bytes_per_line = 2});
        const Flash flash = store(full_frame(a8(), picture), {.spill = true});
        CHECK(has(flash.warnings.at(0), "nesting is unconfirmed"));
        CHECK(screen_at_power_up(flash.stream) == picture);

        const Eeprom stored = run(a8(), flash.stream)->eeprom();
        Bytes resolving_escapes = stored.macros[0];
        append(resolving_escapes, stored.macros[1]);
        CHECK(run(a8(), resolving_escapes)->screen() == picture);
    }
}

TEST_CASE("spilling keeps clear of the other macros being stored") {
    const Flash flash =
        flash_macros(a8(), {{1, Bytes(300, 'x')}, {2, hex("'two'")}}, {.spill = true});
    const Eeprom stored = run(a8(), flash.stream)->eeprom();
    CHECK(stored.macros[1].back() == 3);
    CHECK(stored.macros[2] == hex("'two'"));
    CHECK(stored.macros[3].size() == 46);
}
