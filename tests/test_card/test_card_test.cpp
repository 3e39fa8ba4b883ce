#include "vfd/test_card/test_card.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "link/sending.h"
#include "vfd/test_card/lettering.h"
#include "vfd/test_card/sheet.h"

using namespace vfd;
using namespace vfd::test;

namespace {

using Pages = std::set<int>;

/// As many dots as a small letter has.
constexpr int dots_seen_at_a_glance = 16;

struct Bench {
    Model firmware;
    Adapter adapter{};
    int baud = 0;
    bool packets = false;
};

/// The dots by which a screen differs from a pass.
int stray_dots(const PageTopic& topic, Bitmap screen) {
    if (topic.is_compared) {
        Bitmap top = screen.crop({0, 0, work_area.width, band_height});
        REQUIRE(top.count_lit() > 0);
        top.draw(screen.crop({0, band_height, work_area.width, band_height}), {}, Mix::Xor);
        return top.count_lit();
    }
    Bitmap pass(screen.size());
    const std::string label = fmt::format("Is {}", topic.number);
    letter(pass, {work_area.width, 0}, Face::Small, std::u32string(label.begin(), label.end()));
    letter(pass, {work_area.width, band_height}, Face::Small, U"alone?");
    screen.draw(pass, {}, Mix::Xor);
    return screen.count_lit();
}

/// Sends the card as vfd-send does by default. Each page must be perfect or plainly wrong.
Pages failing_pages(const Model& model, const Bench& bench) {
    SendOptions options = options_for(model);
    options.packets = bench.packets;
    VirtualBus bus(bench.firmware, module_for(model, options, bench.baud),
                   {.adapter = bench.adapter});
    Sender sender(model, bus, options);
    Guard guard(model, false, [](const std::string& warning) { FAIL(warning); });
    const TestCard card = make_test_card(model);
    sender.send(guard.examine(card.opening));
    Pages failing;
    for (const CardPage& page : std::span(card.pages).subspan(1)) {
        sender.send(guard.examine(page.stream));
        sender.finish();
        const int stray = stray_dots(page.topic, bus.module().emulator().screen());
        CAPTURE(page.topic.number);
        if (stray > 0) {
            CHECK(stray >= dots_seen_at_a_glance);
            failing.insert(page.topic.number);
        }
    }
    CHECK(bus.module().eeprom() == Eeprom{});
    return failing;
}

Bytes whole_stream(const Model& model) {
    const TestCard card = make_test_card(model);
    Bytes stream = card.opening;
    append(stream, card.legend);
    append(stream, card.pause);
    for (const CardPage& page : card.pages) {
        append(stream, page.stream);
        append(stream, card.pause);
    }
    append(stream, card.closing);
    return stream;
}

/// The pages that each variant spoils, where a model has them. It spoils no other.
Pages pages_spoiled_by(std::string_view variant, Family family) {
    const std::map<std::string_view, Pages> spoiled{
        {"slow", family == Family::K61x ? Pages{5} : Pages{3, 4, 5, 6}},
        {"areas-omit-far-edges", {1}},
        {"text-sits-lower", {2, 3, 7, 9}},
        {"large-fonts-wider", {3, 9}},
        {"mini-font-fixed", {4}},
        {"lines-omit-end", {6}},
        {"upper-characters-differ", {7}},
        {"scroll-pads-less", {8}},
        {"few-download-slots", {1}},
        {"wraps-full-line", {2}},
        {"dot-units-ignore-modes", {7}},
        {"copy-backwards", {8}},
        {"copy-smears", {9}},
        {"reset-keeps-shift", {10}}};
    return spoiled.contains(variant) ? spoiled.at(variant) : Pages{};
}

}  // namespace

TEST_CASE("each page passes on the firmware that it assumes, and plainly fails on the other") {
    for (const Model& model : tested_models()) {
        const TestCard card = make_test_card(model);
        Pages ever_failed;
        for (const FirmwareVariant& variant : firmware_variants()) {
            if (!variant.applies_to(model)) {
                continue;
            }
            INFO(model.name, " ", variant.name);
            Pages expected;
            bool names_the_remedy = variant.needs_avoiding.empty();
            for (const CardPage& page : card.pages) {
                if (pages_spoiled_by(variant.name, model.family).contains(page.topic.number)) {
                    expected.insert(page.topic.number);
                    names_the_remedy |= page.topic.if_fails.ends_with(variant.needs_avoiding);
                }
            }
            CHECK(fmt::to_string(
                      fmt::join(failing_pages(model, {with_firmware(model, variant.name)}), " ")) ==
                  fmt::to_string(fmt::join(expected, " ")));
            CHECK(names_the_remedy);
            ever_failed.merge(expected);
        }
        CHECK(ever_failed.size() == card.pages.size() - 1);
    }
}

TEST_CASE("slow firmware is caught behind a USB adapter too, at the lowest and highest rates") {
    for (const Model& model : {a8(), gu140(), gu256(), find_model("GU140X32F-7003B")}) {
        for (const int baud : {9600, model.bauds.back()}) {
            INFO(model.name, " at ", baud);
            CHECK(failing_pages(model, {model, ftdi(), baud}).empty());
            CHECK(failing_pages(model, {at_slowest(model), ftdi(), baud}) ==
                  pages_spoiled_by("slow", model.family));
        }
    }
}

TEST_CASE("any one GU-7000 time at its slow end fails a page") {
    for (const Model& model : {gu128(), gu256()}) {
        for (Duration Timing::*time :
             {&Timing::byte, &Timing::character, &Timing::reset, &Timing::settle, &Timing::move,
              &Timing::tick, &Timing::second}) {
            Model firmware = model;
            firmware.timing.*time = model.slowest.*time;
            INFO(model.name, " ", describe(firmware.timing.*time));
            CHECK_FALSE(failing_pages(model, {firmware, {}, model.bauds.back()}).empty());
        }
    }
}

TEST_CASE("the card passes in packets") {
    CHECK(failing_pages(a8(), {.firmware = a8(), .packets = true}).empty());
}

TEST_CASE("the card takes under a minute, and leaves the module at rest") {
    for (const Model& model : tested_models()) {
        const SendOptions options = options_for(model);
        VirtualBus bus(model, module_for(model, options), {.adapter = ftdi()});
        CHECK(send_all(model, bus, options, whole_stream(model)) == "no error");
        const TestCard card = make_test_card(model);
        const int pauses_by_host = card.pause.empty() ? static_cast<int>(card.pages.size()) + 1 : 0;
        INFO(model.name);
        CHECK(to_seconds(bus.now() + pauses_by_host * page_time) < 60);
        CHECK(bus.module().emulator().commands_to_rest().empty());
        CHECK(bus.module().overruns() == 0);
    }
}

TEST_CASE("page 0 frames any glass, and a K61x's card needs no hex mode and hides no 1BH") {
    for (const Model& model : all_models()) {
        INFO(model.name);
        Bitmap frame = run(model, make_test_card(model).pages.front().stream)->screen();
        CHECK(frame.get(2, 2));
        frame.fill({1, 1, model.screen.width - 2, model.screen.height - 2}, false);
        CHECK(frame.count_lit() == 2 * (model.screen.width + model.screen.height) - 4);
        if (model.family == Family::K61x) {
            int hazards = 0;
            for (const Item& item : decode(model, whole_stream(model))) {
                hazards +=
                    static_cast<int>(std::ranges::count(item.wire, hex_prefix) +
                                     std::count(item.wire.begin() + 1, item.wire.end(), 0x1B));
            }
            CHECK(hazards == 0);
        }
    }
}

TEST_CASE("glass that is too small is refused") {
    CHECK(has(error_from([] { make_test_card(find_model("GU128X32D-7003:96x16")); }), "112x16"));
}

TEST_CASE("a time trial ends at graphics, so the rest of a stream is safe") {
    Bytes stream = command_set(gu128()).time_trial_mark;
    append(stream,
           compile(gu128(), "reset\nimage 1 8 FF\nreset\ntext \"more than the buffer holds\""));
    VirtualBus bus(at_slowest(gu128()), module_for(gu128(), {}));
    CHECK(send_all(gu128(), bus, options_for(gu128()), stream) == "no error");
    CHECK(final_screen(bus) == run(gu128(), stream)->screen());
}
