// Every row of both tables, against bytes written out from the datasheets.

#include <set>

#include "support/modules.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

struct Literal {
    std::string_view script;
    std::string_view bytes;
};

void check_literals(const Model& model, std::initializer_list<Literal> literals) {
    std::set<std::string_view> covered;
    for (const Literal& literal : literals) {
        CAPTURE(literal.script);
        CHECK(compile(model, literal.script) == hex(literal.bytes));
        for (const Item& item : decode(model, hex(literal.bytes))) {
            REQUIRE(item.fault == Fault::None);
            CHECK(has(literal.script, item.command.spec->name));
            covered.insert(item.command.spec->name);
        }
    }
    for (const CommandSpec& spec : command_set(model).table) {
        CAPTURE(spec.name);
        CHECK(covered.contains(spec.name));
    }
}

}  // namespace

TEST_CASE("K61x commands have the datasheet's bytes") {
    // clang-format off
    check_literals(a8(), {
        {R"(text "VFD MODULES")", "'VFD MODULES'"}, {R"(text "é°`")", "E9 A0 60 60"},
        {"filler", "00"}, {"run-macro 1", "01"}, {"run-macro 7", "07"},
        {"backspace", "08"}, {"tab", "09"}, {"line-feed", "0A"}, {"home", "0B"},
        {"line-up", "0C"}, {"carriage-return", "0D"}, {"clear-line", "0E"}, {"self-test", "0F"},
        {"cursor 39 15", "10 27 0F"}, {"cursor 96 1", "10 60 60 01"},
        {"set-area 1 2 3 4", "11 01 02 03 04"}, {"clear-area 1 2 3 4", "12 01 02 03 04"},
        {"invert-area 1 2 3 4", "13 01 02 03 04"}, {"set-outline 1 2 3 4", "14 01 02 03 04"},
        {"clear-outline 1 2 3 4", "15 01 02 03 04"}, {"set-pixel", "16"}, {"clear-pixel", "17"},
        {"graphic AA 55", "18 02 AA 55"}, {"reset", "19"},
        {"write-mode columns", "1A 80"}, {"write-mode down", "1A 40"},
        {"write-mode backwards", "1A 20"}, {"write-mode cursor flashing", "1A 18"},
        {"write-mode and", "1A 01"}, {"write-mode or", "1A 02"}, {"write-mode xor", "1A 03"},
        {"font mini", "1C"}, {"font 5x7", "1D"}, {"font 10x14", "1E"},
        {"graphic-area 0 0 8 0 FF 80", "1F 00 00 08 00 FF 80"},
        {R"(macro 0 { text "Hi" })", "1B 00 02 'Hi'"}, {"macro 7 {}", "1B 07 00"},
        {"brightness 0%", "1B F8"}, {"brightness 1", "1B F9"}, {"brightness 100%", "1B FF"},
        {"erase-macros", "1B 4D"}, {"lock", "1B 4C"}, {"unlock", "1B 55"}, {"checksum", "1B 43"},
        {"power on", "1B 50"}, {"power off", "1B 46"},
        {"hex-mode on", "1B 48"}, {"hex-mode off", "1B 42"},
        {"comms 4800", "1B 49 00"}, {"comms 38400 packets", "1B 49 43"},
        {"comms 19200 auto-send buffer even-parity", "1B 49 A6"}, {"comms 57600", "1B 49 08"},
        {"port-direction 0xF0", "1B 44 F0"}, {"write-port 0x03", "1B 4F 03"},
        {"read-port", "1B 52"}, {"key-scan", "1B 4B"},
        {"window 1", "1B 80"}, {"window 2", "1B 81"}, {"define-window 1 2 3 4", "1B 82 01 02 03 04"},
        {"window-mode invert", "1B 83 00"}, {"window-mode pattern", "1B 83 03"},
        {"show-window", "1B 84"}, {"kill-window", "1B 85"},
        {"flash 3", "1B 86 03"}, {"flash forever", "1B 86 FF"}, {"flash stop", "1B 86 00"},
        {"flash-speed 500ms 0.5s", "1B 87 88"}, {"flash-speed 15ms 3.5s", "1B 87 0F"},
        {"wipe cover left-to-right", "1B 88 00"}, {"wipe uncover right-to-left", "1B 88 05"},
        {"wipe uncover top-and-bottom-to-centre", "1B 88 0B"},
        {"wipe-speed 70/s", "1B 89 04"}, {"wipe-speed 315/s", "1B 89 10"},
        {"pattern 15", "1B 8D 0F"},
        {"pattern-data 0102030405060708 0000000000000000 0000000000000000 00000000000000FF",
         "1B 8E 0102030405060708 0000000000000000 0000000000000000 00000000000000FF"},
        {"pattern-options inverted", "1B 8F 08"}, {"pattern-options aligned top left", "1B 8F 07"},
        {R"(scroll-text left padded forever "a\rb")", "1B 90 22 00 'a' 0D 'b' 00"},
        {R"(scroll-text down contents 2 "a")", "1B 90 11 02 'a' 00"},
        {"scroll-speed 70/s", "1B 91 02"}, {"extended-font 7x15", "1B 98 03"},
        {"extended-font 10x14-cyrillic proportional gap-8", "1B 98 7D"},
        {"line 5 6", "1B 9A 05 06"}, {"fade 100% slowest", "1B 9C 37"}, {"fade 0%", "1B 9C 00"},
        {"wait scan", "1B 9F 00"}, {"wait 1.5s", "1B 9F 96"}, {"wait scroll", "1B 9F F8"},
        {"wait flash-1", "1B 9F FA"}, {"wait wipe-2", "1B 9F FD"},
    });
    // clang-format on
}

TEST_CASE("GU-7000 commands have the datasheet's bytes") {
    Model everything = gu256();
    everything.features = everything.features | gud().features | Feature::Backlight;
    // clang-format off
    check_literals(everything, {
        {R"(text "812 °C`")", "38 31 32 20 F8 43 60"},
        {"backspace", "08"}, {"tab", "09"}, {"line-feed", "0A"}, {"home", "0B"}, {"clear", "0C"},
        {"carriage-return", "0D"}, {"cursor 14 8", "1F 24 0E 00 01 00"},
        {"cursor 511 56", "1F 24 FF 01 07 00"}, {"show-cursor on", "1F 43 01"}, {"reset", "1B 40"},
        {"download-characters on", "1B 25 01"},
        {"define-characters 0x41 0x42 05 0102030405 07 01020304050607",
         "1B 26 01 41 42 05 0102030405 07 01020304050607"},
        {"delete-character 0x41", "1B 3F 01 41"},
        {"international-set germany", "1B 52 02"}, {"international-set korea", "1B 52 0D"},
        {"code-table katakana", "1B 74 01"}, {"code-table cp1252", "1B 74 10"},
        {"code-table cp858", "1B 74 13"},
        {"write-mode overwrite", "1F 01"}, {"write-mode vertical-scroll", "1F 02"},
        {"write-mode horizontal-scroll", "1F 03"}, {"scroll-speed 31", "1F 73 1F"},
        {"reverse on", "1F 72 01"}, {"mixture or", "1F 77 01"}, {"mixture and", "1F 77 02"},
        {"mixture xor", "1F 77 03"}, {"brightness 50%", "1F 58 04"}, {"brightness 200%", "1F 58 10"},
        {"wait 1.5s", "1F 28 61 01 03"}, {"scroll 4 256 28ms", "1F 28 61 10 04 00 00 01 02"},
        {"blink reverse 280ms 140ms 3", "1F 28 61 11 02 14 0A 03"},
        {"power off", "1F 28 61 40 00"}, {"power on", "1F 28 61 40 01"},
        {"screen-saver dark", "1F 28 61 40 02"}, {"screen-saver alternate", "1F 28 61 40 04"},
        {"image 1 16 AA 55", "1F 28 66 11 01 00 02 00 01 AA 55"},
        {"dot-copy 200 2 130 29 30 19",
         "1F 28 64 20 C8 00 02 00 02 00 00 00 00 00 82 00 1D 00 1E 00 13 00 01"},
        {"dot-image 2 1 1 14 AA 54", "1F 28 64 21 02 00 01 00 01 00 0E 00 01 AA 54"},
        {R"(dot-text 2 3 "AB")", "1F 28 64 30 02 00 03 00 00 02 'AB'"},
        {R"(dot-text next 3 "\x11A")", "1F 28 64 30 FF FF 03 00 00 02 11 'A'"},
        {"font-width proportional-2", "1F 28 67 03 03"}, {"magnify 4 2", "1F 28 67 40 04 02"},
        {"window 0", "10"}, {"window 3", "13"}, {"window 4", "14"},
        {"select-window 2", "1F 28 77 01 02"},
        {"define-window 1 10 8 30 16", "1F 28 77 02 01 01 0A 00 01 00 1E 00 02 00"},
        {"cancel-window 4", "1F 28 77 02 04 00"}, {"screen-mode all", "1F 28 77 10 01"},
        {"font-size 8x16", "1F 28 67 01 02"}, {"two-byte-mode on", "1F 28 67 02 01"},
        {"two-byte-set korean", "1F 28 67 0F 01"},
        {"flash-image 1 0x012345 32 40 16", "1F 28 66 10 01 45 23 01 04 00 28 00 02 00 01"},
        {"backlight 1 2 3", "1F 4C 10 01 02 03"}, {"rewrite-flash", "1C 7C 4D D0 'MODEIN'"},
        {"read-keys", "1F 4B 10"}, {"read-key 1", "1F 4B 11 00"}, {"read-key 16", "1F 4B 11 0F"},
        {"read-key-counts", "1F 4B 14"}, {"read-key-levels", "1F 4B 15"},
        {"key-reports all", "1F 4B 18 01"}, {"key-reports each", "1F 4B 18 02"},
        {"tune-keys on-samples 5", "1F 4B 70 01 05"}, {"tune-keys calibration 100", "1F 4B 70 03 64"},
        {"port-direction 0x03", "1F 28 70 01 00 03"}, {"write-port 0x0F", "1F 28 70 10 00 0F"},
        {"read-port", "1F 28 70 20 00"}, {"read-status version", "1F 28 65 40 02"},
        {"read-status product", "1F 28 65 40 30"}, {"read-status key-rows", "1F 28 65 40 51"},
        {"read-flash-sum 1 2", "1F 28 65 40 20 01 02"}, {"read-setting 48", "1F 28 65 04 30"},
        {R"(define-macro 0C "Hi")", "1F 3A 03 00 0C 'Hi'"}, {"define-macro {}", "1F 3A 00 00"},
        {"run-macro 4 14ms 28ms", "1F 5E 04 01 02"}, {"run-macro program-1 0 0", "1F 5E 81 00 00"},
        {"start-set-up\nstore-setting 19 0x01\nend-set-up",
         "1F 28 65 01 49 4E  1F 28 65 03 13 01  1F 28 65 02 4F 55 54"},
        {"start-set-up\nstore-macro 2 14ms 28ms \"Hi\"",
         "1F 28 65 01 49 4E  1F 28 65 12 02 02 00 01 02 'Hi'"},
        // The GU-D specification's own examples, from its 5.2.10.3 and 5.2.6.1.
        {"start-set-up\nstore-image 0x01000A 0A 0B 0C 0D 0E 0F 10 11",
         "1F 28 65 01 49 4E  1F 28 65 10 0A 00 01 08 00 00 0A 0B 0C 0D 0E 0F 10 11"},
        {"dot-flash-image 2 3 0x001000 128 1 3 9 12",
         "1F 28 64 20 02 00 03 00 01 00 10 00 10 00 01 00 03 00 09 00 0C 00 01"},
    });
    // clang-format on
}
