#include "support/files.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/base/output_file.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string mistake(const Model& model, std::string_view script) {
    return error_from([&] { compile(model, script); });
}

}  // namespace

TEST_CASE("an error gives the place, a caret and the nearest name") {
    CHECK(mistake(gu128(), "clear\n  cusror 1 0") ==
          "script:2:3: unknown command 'cusror'\n  cusror 1 0\n  ^~~~~~\ndid you mean 'cursor'?");
    CHECK(mistake(gu128(), "text \"é\" x") ==
          "script:1:10: unexpected 'x'\ntext \"é\" x\n         ^\nthe form is: text \"TEXT\"");
    CHECK(has(mistake(a8(), "wipe cover left-to-rigth"), "did you mean 'cover left-to-right'?"));
    CHECK(has(mistake(a8(), "comms 38400 pakcets"), "script:1:13: comms: 'pakcets'"));
}

TEST_CASE("each kind of mistake names its cause") {
    CHECK(has(mistake(a4(), "line 1 2"), "the GU126x32F-K612A4 has no 'line' command"));
    CHECK(has(mistake(gu128(), "macro 1 {}"), "it belongs to the K61x family"));
    CHECK(has(mistake(gu128(), "cursor 300 0"), "x is 0 to 255"));
    CHECK(has(mistake(gu128(), "cursor 0 3"), "multiple of 8"));
    CHECK(has(mistake(gu128(), "cursor 0"), "cursor needs its y"));
    CHECK(has(mistake(gu128(), "brightness 150%"), "12.5% to 100%"));
    CHECK(has(mistake(gu128(), "wait 0.2s"), "steps of 500ms"));
    CHECK(has(mistake(gu128(), "wait soon"), "not a valid time"));
    CHECK(has(mistake(a8(), "wait 2.48s"), "out of range"));
    CHECK(has(mistake(a8(), "comms 9600 19200"), "'19200' conflicts"));
    CHECK_FALSE(has(mistake(a8(), "comms 115200"), "did you mean"));
    CHECK(has(mistake(a8(), "wait 2"), "as in 2s or 2ms"));
    CHECK(has(mistake(a8(), "clear"), "'clear-area' or 'reset'"));
    CHECK(has(mistake(gu128(), "brightness 50"), "needs its %"));
    CHECK(has(mistake(a8(), "comms 3"), "not a valid settings"));
    CHECK(has(mistake(gu128(), "image 2 8 FF"), "needs 2 bytes of data, but has 1"));
    CHECK(has(mistake(gu128(), "raw 1B 4"), "'4' is not hex data"));
    CHECK(has(mistake(gu128(), "text \"Ж\""), "'code-table cp866' before this line"));
    CHECK(has(mistake(gu128(), "text \"a\\x1B\""), "1BH is not a character code"));
    CHECK(has(mistake(gu128(), "text \"a\x1B\""), "U+001B"));
    CHECK(has(mistake(gu128(), "text \"a"), "no closing quote"));
    CHECK(has(mistake(a4(), "\nmacro 1 {\nhome"), "script:2:9: this '{' is never closed"));
    CHECK(has(mistake(a4(), "macro 1 { lock }"), "writes EEPROM"));
    CHECK(has(mistake(a4(), "macro 1 { raw 1B 4D }"), "writes EEPROM"));
    CHECK(has(mistake(a4(), "macro 1 { text \"" + std::string(260, 'x') + "\" }"),
              "5 more than the 255"));
    CHECK(has(mistake(a4(), "home\n\xE9"), "script:2:1: not valid UTF-8"));
}

TEST_CASE("units round only where that hardly matters") {
    CHECK(compile(gu128(), "brightness 1%\nbrightness 60%") == hex("1F 58 01 1F 58 05"));
    CHECK(compile(a8(), "brightness 50%\nfade 50% slow") == hex("1B FC 1B 9C 24"));
    CHECK(compile(gu128(), "blink blank 0.5s 20ms 1") == hex("1F 28 61 11 01 24 01 01"));
}

TEST_CASE("strings follow the code table in force, even one set by raw bytes") {
    CHECK(compile(gu128(),
                  "text \"é\"\ncode-table cp1252\ntext \"e\u0301\"\nraw 1B 52 02\ntext \"§\"") ==
          hex("82 1B 74 10 E9 1B 52 02 40"));
    CHECK(compile(a4(), "text \"`\"\nraw 1B 42\ntext \"`\"") == hex("60 60 1B 42 60"));
}

TEST_CASE("a script reads alike however it was saved") {
    const Bytes expected = hex("0C 1F 58 04 'Hi' F8");
    CHECK(compile(
              gu128(),
              "\xEF\xBB\xBF# title\r\n\r\nCLEAR  \r\nBrightness\t50% # half\rTEXT \"Hi\" \"°\"") ==
          expected);
    Bytes utf16 = hex("FF FE");
    for (const char16_t unit :
         std::u16string_view(u"clear\r\nbrightness 50%\r\ntext \"Hi°\"\r\n")) {
        append(utf16, Bytes{static_cast<Byte>(unit), static_cast<Byte>(unit >> 8)});
    }
    CHECK(compile(gu128(), as_text(utf16)) == expected);
}

TEST_CASE("data may span lines, and a macro with a 60H is made safe unless it is exact") {
    CHECK(compile(a4(), "graphic { 01 0x02, # two\n 03H 0405 \"a\" }") ==
          hex("18 06 01 02 03 04 05 'a'"));
    CHECK(compile(a4(), "macro 1 { cursor 96 0 }") == hex("1B 01 07 1B 42 10 60 60 00 1B 48"));
    CHECK(compile(a4(), "macro 1 exact { cursor 96 0 }") == hex("1B 01 03 10 60 60 00"));
}

TEST_CASE("include takes a stream file, whose escapes a macro resolves") {
    const Scratch scratch;
    save_file(scratch.path("part"), hex("'`0B' 'a'"));
    save_file(scratch.path("cut"), hex("10 01"));
    CHECK(compile(a4(), "include " + scratch.path("part")) == hex("'`0Ba'"));
    CHECK(compile(a4(), "macro 2 { include \"" + scratch.path("part") + "\" }") ==
          hex("1B 02 02 0B 'a'"));
    CHECK(has(mistake(a4(), "include " + scratch.path("cut")), "ends inside a command"));
    CHECK(has(mistake(a4(), "include " + scratch.path("gone")), "script:1:9: "));
}

TEST_CASE("doubtful settings and macros get a warning") {
    const auto warnings = [](const Model& model, std::string_view script) {
        MemorySource source(as_bytes(script));
        return compile_script(source, "", [&](const auto&) { return model; }).warnings.size();
    };
    CHECK(warnings(a8(), "comms 38400 packets") == 0);
    CHECK(warnings(a8(), "comms 57600 buffer\ncomms 9600 even-parity buffer") == 2);
    CHECK(warnings(a8(), "comms 38400") == 1);
    CHECK(warnings(a8(), "macro 1 { checksum }") == 1);
    CHECK(warnings(a8(), "macro 1 { hex-mode off }\nrun-macro 1\nrun-macro 2") == 1);
    CHECK(warnings(a4(), "comms 9600 even-parity") == 0);
    CHECK(warnings(a4(), "comms 9600 packets") == 1);
}
