#include <algorithm>
#include <set>

#include "support/modules.h"
#include "support/values.h"
#include "vfd/base/names.h"
#include "vfd/font/builtin_font.h"
#include "vfd/protocol/gu7000/charset.h"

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
        CHECK(model.memory_width <= command_set(model).widest_screen);
        CHECK(std::count(model.bauds.begin(), model.bauds.end(), model.factory_baud) == 1);
        from_datasheets += model.evidence == Evidence::Datasheet ? 1 : 0;
    }
    CHECK(from_datasheets == 5);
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

TEST_CASE("a listed model can have another glass") {
    const Model model = find_model("GU128X32D-7003:160x16");
    CHECK(model.screen_rect() == Rect{0, 0, 160, 16});
    CHECK(model.evidence == Evidence::Inferred);
    CHECK(has(error_from([] { find_model("GU126x32F-K612A4:300x32"); }), "at most 256x64"));
}

TEST_CASE("a wrong name gets the nearest, or the reason") {
    CHECK(has(error_from([] { find_model("GU128X32D-703"); }), "did you mean GU128X32D-7003?"));
    CHECK(has(error_from([] { find_model("GU128x64D-K612C5"); }), "another command set"));
    CHECK(has(error_from([] { find_model("GU140X16G-7806A"); }), "another command set"));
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
