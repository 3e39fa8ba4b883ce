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
