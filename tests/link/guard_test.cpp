#include "link/sending.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string verdict(const Model& model, std::string_view bytes, bool allows_eeprom = false) {
    return error_from([&] {
        Guard guard(model, allows_eeprom);
        for (const Byte& byte : hex(bytes)) {
            guard.examine({&byte, 1});
        }
        guard.end();
    });
}

}  // namespace

TEST_CASE("every EEPROM write is refused unless allowed, however it is spelled") {
    for (const char* bytes : {"1B 00 00", "1B 4D", "1B 4C", "1B 55", "1B 49 02", "1B 44 00",
                              "1B 4B", "'`1B`4d'", "1B 42 19 '`1B' 4D"}) {
        CAPTURE(std::string(bytes));
        CHECK(has(verdict(a8(), bytes), "--write-eeprom"));
        CHECK(verdict(a8(), bytes, true) == "no error");
    }
    CHECK(verdict(a8(), "18 02 1B 4D") == "no error");
    CHECK(verdict(a8(), "1B 9A 1B 4D") == "no error");
    CHECK(has(verdict(a4(), "1B 9A 1B 4D"), "its operands could write EEPROM"));
}

TEST_CASE("flash-rewrite mode is refused wherever it hides") {
    for (const std::string before : {"", "1B", "1C", "1F 28 66 11 0A 00 01 00 01"}) {
        CHECK(has(verdict(gu128(), before + "1C 7C 4D D0 'MODEIN'", true), "flash-rewrite"));
    }
}

TEST_CASE("a cut command is withheld, and oddities pass with a warning") {
    std::vector<std::string> warnings;
    Guard guard(gu128(), false, [&](const std::string& warning) { warnings.push_back(warning); });
    guard.begin("file");
    CHECK(guard.examine(hex("'a' 00 00 00 1F 24 01")).size() == 4);
    CHECK(warnings == std::vector<std::string>{"file: byte 1: unknown command 00; sent as it is"});
    CHECK(has(error_from([&] { guard.end(); }),
              "file: byte 4: truncated cursor command; it was not sent"));
}

TEST_CASE("a macro's body is looked into") {
    const auto warning = [](std::string_view bytes) {
        std::string said;
        Guard(a8(), true, [&](const std::string& message) { said = message; }).examine(hex(bytes));
        return said;
    };
    CHECK(has(warning("1B 01 03 1B 4D 'A'"), "writes EEPROM each time"));
    CHECK(has(warning("1B 01 02 10 00"), "in the macro"));
    CHECK(warning("1B 01 03 10 00 07").empty());
}

TEST_CASE("a stream is refused if it would write EEPROM in a mode that it has not set") {
    const std::string hidden = "18 04 60 60 60 60 1B 4D";
    for (const std::string before : {"", "1B 48 01 ", "1B 42 19 "}) {
        CAPTURE(before);
        CHECK(has(verdict(a8(), before + hidden), "as 'erase-macros'"));
        CHECK(has(verdict(a8(), before + hidden, true), "as 'erase-macros'"));
    }
    CHECK(verdict(a8(), "1B 48 " + hidden) == "no error");
    CHECK(verdict(a8(), "1B 48 19 " + hidden) == "no error");
    CHECK(verdict(a8(), "18 02 60 60 'xyz'") == "no error");

    // Eight rows of one byte, or one column byte and then commands.
    const std::string area = "1F 00 00 00 07 FF 1B 4D 00 00 00 00 00";
    CHECK(has(verdict(a4(), area), "as 'erase-macros'"));
    CHECK(verdict(a4(), "1A 00 " + area) == "no error");
}

TEST_CASE("bytes that could begin an EEPROM write wait for those after them") {
    Guard guard(a8(), false);
    CHECK(guard.examine(hex("'a' 18 02 60 60 1B")).size() == 1);
    CHECK(has(error_from([&] { Guard(guard).end(); }), "could start an EEPROM write"));
    CHECK(has(error_from([&] { Guard(guard).examine(hex("'M'")); }), "as 'erase-macros'"));
    CHECK(guard.examine(hex("'x'")).size() == 2);
}

TEST_CASE("whatever the guard passes leaves the EEPROM alone, from any starting mode") {
    constexpr std::array<Byte, 12> alphabet{0x60, 0x60, 0x60, 0x1B, 0x1B, 0x4D,
                                            0x18, 0x02, 0x19, 0x42, 0x48, 0x10};
    Eeprom stored;
    stored.macros[2] = hex("1B 42");
    int passed = 0;
    for (int seed = 0; seed < 5000; ++seed) {
        Random random(seed);
        Bytes sent;
        Guard guard(a8(), false);
        const std::string problem = error_from([&] {
            for (const Byte index : random.bytes(16)) {
                for (const Item& item : guard.examine({&alphabet[index % alphabet.size()], 1})) {
                    append(sent, item.wire);
                }
            }
        });
        passed += problem == "no error" ? 1 : 0;
        const auto module = Emulator::create(random_firmware(a8(), random));
        module->power_up(stored);
        module->play(hex(random.percent(50) ? "1B 42" : "1B 48"));
        module->play(sent);
        CAPTURE(to_hex(sent));
        REQUIRE(module->eeprom() == stored);
    }
    CHECK(passed > 2000);
}
