#include <algorithm>
#include <set>

#include "support/modules.h"
#include "support/values.h"
#include "vfd/base/strings.h"
#include "vfd/font/builtin_font.h"
#include "vfd/protocol/gu7000/charset.h"
#include "vfd/protocol/k61x/settings.h"

using namespace vfd;
using namespace vfd::test;

TEST_CASE("the model table keeps its invariants") {
    std::set<std::string> names;
    int from_datasheets = 0;
    for (const Model& model : all_models()) {
        CAPTURE(model.name);
        CHECK(names.insert(lower_case(model.name)).second);
        CHECK(has(lower_case(model.name),
                  std::to_string(model.screen.width) + "x" + std::to_string(model.screen.height)));
        CHECK(model.screen.height % band_height == 0);
        CHECK(model.screen.height <= tallest_screen);
        CHECK(model.memory_width >= model.screen.width);
        CHECK(model.screen.width <= command_set(model).widest_screen);
        CHECK(std::count(model.bauds.begin(), model.bauds.end(), model.factory_baud) == 1);
        from_datasheets += model.evidence == Evidence::Datasheet ? 1 : 0;
    }
    CHECK(from_datasheets == 9);
}

TEST_CASE("the command tables keep theirs") {
    for (const Family family : {Family::K61x, Family::Gu7000}) {
        int index = 0;
        for (const CommandSpec& spec : command_set(family).table) {
            CAPTURE(spec.name);
            CHECK(spec.id == index++);
            CHECK(command_set(family).find(spec.name) == &spec);
            CHECK_FALSE(spec.summary.empty());
            CHECK((spec.payload == Payload::Graphics) == (spec.packing != nullptr));
        }
    }
}

TEST_CASE("siblings follow the notes") {
    CHECK(find_model("gu140x32f-7903").memory_width == 256);
    CHECK(find_model("GU140X32F-7000B").receive_buffer == 60);
    CHECK(find_model("GU140X32F-7000B").has(Feature::DotUnit));
    CHECK(find_model("GU128X64D-7000").memory_width == 128);
    CHECK(find_model("GU240x64D-K612A8").has(Feature::Packets));
    CHECK_FALSE(find_model("GU126x64D-K610A4").has(Feature::Extended));
    CHECK_FALSE(find_model("GU140X16G-7003").quirks.lowers_bottom_line);
    CHECK(find_model("GU140X16J-7000").quirks.lowers_bottom_line);
}

TEST_CASE("a K610A4 has its own datasheet's times, whatever its glass") {
    CHECK(find_model("gu144x40d-k610a4").evidence == Evidence::Datasheet);
    CHECK(find_model("GU126x64D-K610A4").evidence == Evidence::Inferred);
    for (const char* name : {"GU144x40D-K610A4", "GU126x64D-K610A4"}) {
        const Model model = find_model(name);
        const auto busy_for = [&](std::string_view script) { return run(model, script)->now(); };
        CHECK(busy_for("text \"x\"") == 500us);
        CHECK(busy_for("lock") == 10'300us);
        CHECK(busy_for("comms 9600") == 10'450us);
        CHECK(busy_for("port-direction 0x80") == 20'450us);
    }
}

TEST_CASE("a K610A4 numbers its keys as its datasheet's example and drawing do") {
    const Model model = find_model("GU144x40D-K610A4");
    CHECK(k61x::key_code(1, model) == 0x03);
    CHECK(k61x::describe_port(0x03, true, model) == "key 1 0x03");
    CHECK(k61x::describe_port(0x11, true, model) == "key 1 0x11");
    CHECK(k61x::describe_port(0x21, true, model) == "key 2 0x21");
    CHECK(k61x::describe_port(0x12, true, model) == "key 5 0x12");
    CHECK(k61x::describe_port(0x03, true, a8()) == "port 0x03");
    CHECK(k61x::describe_port(0x12, true, a8()) == "key 2 0x12");
}

TEST_CASE("a listed model can have another glass") {
    const Model model = find_model("GU128X32D-7003:160x16");
    CHECK(model.screen_rect() == Rect{0, 0, 160, 16});
    CHECK(model.evidence == Evidence::Inferred);
    CHECK(has(error_from([] { find_model("GU126x32F-K612A4:300x32"); }), "at most 256x64"));
}

TEST_CASE("any part number with a known firmware is sized from its name") {
    struct Case {
        const char* name;
        Size screen;
        int usable_memory;
        int buffer;
        Feature features;
    };
    for (const Case& each :
         {Case{"GU144X16D-7053B", {144, 16}, 144, 60, Feature::DotUnit},
          {"GU140X32F-7032", {140, 32}, 256, 12, Feature::None},
          {"GU128X64F-7900BX", {128, 64}, 128, 60, Feature::DotUnit | Feature::LargeFont},
          {"GU140X16G-7002", {140, 16}, 512, 12, Feature::None},
          {"GU140X16G-7040A", {140, 16}, 512, 12, Feature::Backlight},
          {"GU160X32D-7950", {160, 32}, 160, 12, Feature::LargeFont},
          {"GU256X64C-7000BX", {256, 64}, 512, 60, Feature::DotUnit},
          {"GU128X32E-7901", {128, 32}, 128, 12, Feature::LargeFont},
          {"GU96X8-7050", {96, 8}, 96, 12, Feature::None},
          {"GU192x16M-K611A8", {192, 16}, 192, 256, Feature::Packets}}) {
        CAPTURE(std::string(each.name));
        const Model model = find_model(lower_case(each.name));
        CHECK(model.name == each.name);
        CHECK(model.evidence == Evidence::Inferred);
        CHECK(model.screen == each.screen);
        CHECK(without_guessed_memory(model).memory_width == each.usable_memory);
        CHECK(model.receive_buffer == each.buffer);
        CHECK(model.has(each.features));
        CHECK(model.has(Feature::DotUnit) == (each.buffer == 60));
    }
}

TEST_CASE("a script may still name columns of a memory whose width is a guess") {
    CHECK(compile(find_model("GU144X16D-7003"), "cursor 511 0") == hex("1F 24 FF 01 00 00"));
    CHECK(compile(find_model("GU160X32D-7000"), "cursor 255 0") == hex("1F 24 FF 00 00 00"));
}

TEST_CASE("only revision B refuses a scroll count of 0") {
    CHECK(has(error_from([] { compile(find_model("GU140X32F-7053B"), "scroll 4 0 0"); }),
              "out of range"));
    CHECK(compile(find_model("GU140X32F-7053"), "scroll 4 0 0") ==
          hex("1F 28 61 10 04 00 00 00 00"));
}

TEST_CASE("another series is named, and is offered no model") {
    for (const char* name : {"GU128x64D-K612C5", "GU140X16G-7806A", "GU256X64D-3900B",
                             "GU256X128C-3900B", "gu128x32-800b", "GU256X64-372", "GU256X32D-3100",
                             "CU20045-UW5J", "cu16025ecpb-w6j", "3900B"}) {
        const std::string message = error_from([&] { find_model(name); });
        CAPTURE(message);
        CHECK(has(message, "another command set"));
        CHECK_FALSE(has(message, "did you mean"));
    }
}

TEST_CASE("glass over the limit is told so") {
    for (const char* name :
         {"GU160X80E-7900B", "GU256X128C-D903M", "GU128X128D-7203", "GU512x32D-K610A8",
          "GU99999999999999999999X16G-7003", "GU128X32D-7003:128x72"}) {
        CAPTURE(std::string(name));
        CHECK(has(error_from([&] { find_model(name); }), "larger than these tools can drive"));
    }
    CHECK(has(error_from([] { find_model("GU128X23D-7003"); }), "does not divide by 8"));
}

TEST_CASE("a suggestion mends a slip, and keeps the glass and the firmware") {
    for (const char* name :
         {"GU128X32D-703", "GU128X32D7003", "128x32D-7003", "GU-128×32D–7OO3 "}) {
        CAPTURE(std::string(name));
        CHECK(has(error_from([&] { find_model(name); }), "did you mean GU128X32D-7003?"));
    }
    CHECK(has(error_from([] { find_model("GU128x64D-K610A"); }),
              "GU128x64D-K610A4 or GU128x64D-K610A8?"));
    for (const char* name :
         {"GU128X32D-7004", "GU128X32D-7003C", "GU144x16D-K610A9", "GU128X32D", "7003", ""}) {
        const std::string message = error_from([&] { find_model(name); });
        CAPTURE(message);
        CHECK(has(message, "unknown model"));
        CHECK_FALSE(has(message, "did you mean"));
    }
}

TEST_CASE("a well-formed name with an unknown firmware is told the nearest, and not to recheck") {
    for (const auto& [name, nearest] : {std::pair{"GU140X32F-7703A", "GU140X32F-7003A"},
                                        {"GU128x18F-K612A2", "GU128x24F-K612A4"},
                                        {"GU128X32D-D913S", "GU128X32D-D903S"}}) {
        const std::string message = error_from([&, name = name] { find_model(name); });
        CAPTURE(message);
        CHECK(has(message, "do not know the firmware"));
        CHECK(has(message, nearest));
        CHECK_FALSE(has(message, "label"));
        CHECK_FALSE(has(message, "whole part number"));
    }
    CHECK_FALSE(has(error_from([] { find_model("GU128X32D-HELLO"); }), "nearest"));
    CHECK(has(error_from([] { find_model("GU-D"); }), "GU140X32F-D903S"));
}

TEST_CASE("code tables and international sets") {
    CHECK(gu7000::charset(0, 0).characters[0xE3] == U'π');
    CHECK(gu7000::charset(1, 0).characters[0xD0] == U'ﾐ');
    CHECK(gu7000::charset(1, 0).characters[0x9F] == U'≥');
    CHECK(gu7000::charset(1, 0).characters[0xFE] == U'〒');
    CHECK(gu7000::charset(17, 0).characters[0x86] == U'Ж');
    CHECK(gu7000::charset(19, 0).characters[0xD5] == U'€');
    CHECK(gu7000::charset(0, 2).characters[0x7E] == U'ß');
    CHECK(gu7000::charset(0, 13).characters[0x5C] == U'₩');
    CHECK(gu7000::charset(16, 0).characters[0x81] == 0);
}

TEST_CASE("the 5x7 font has every character of every table and set") {
    const BuiltinFont font(Face::Small);
    for (int set = 0; set < 14; ++set) {
        for (const char32_t character :
             gu7000::charset(gu7000::code_tables()[set % 10].number, set).characters) {
            CAPTURE(static_cast<int>(character));
            CHECK((character == 0 || font.glyph(character)));
        }
    }
}
