#include <fmt/core.h>

#include <map>

#include "plan/screens.h"
#include "plan/timed_clip.h"
#include "plan/writer.h"
#include "serve/serving.h"
#include "support/clips.h"
#include "vfd/plan/cost.h"

using namespace vfd;
using namespace vfd::test;

namespace {

PlanOptions whole_screen(const Model& model, const Route& route = {}) {
    return {.box = model.screen_rect(), .link = WiredModule(model, route).figures()};
}

/// For each frame after the first: the dots that are the same before and after it, but not always
/// in between.
std::vector<Bitmap> blinking_dots(const Model& model, const PlanOptions& options,
                                  std::span<const Bitmap> frames) {
    Planner planner(model, options);
    const auto emulator = run(model, planner.draw(frames.front()));
    std::vector<Bitmap> blinking;
    for (std::size_t i = 1; i < frames.size(); ++i) {
        Bitmap& wrong = blinking.emplace_back(model.screen);
        emulator->hooks.ran = [&](const Command&) {
            Bitmap shown = emulator->screen();
            shown.draw(frames[i], {}, Mix::Xor);
            wrong.draw(shown, {}, Mix::Or);
        };
        emulator->play(planner.draw(frames[i]));
        Bitmap changed = frames[i];
        changed.draw(frames[i - 1], {}, Mix::Xor);
        wrong.draw(changed.inverted(), {}, Mix::And);
    }
    return blinking;
}

/// The second frame of a stream, which lights `rect` on a dark screen.
Bytes lighting(const Model& model, const PlanOptions& options, Rect rect) {
    Planner planner(model, options);
    Bitmap picture(model.screen);
    planner.draw(picture);
    picture.fill(rect, true);
    return planner.draw(picture);
}

}  // namespace

TEST_CASE("the clips arrive right, and sooner than the best peer's bytes at wire speed") {
    const std::map<std::string, double> least_means{{a8().name, 1.31},
                                                    {a4().name, 1.22},
                                                    {gu140().name, 1.85},
                                                    {gu128().name, 2.6},
                                                    {gu256().name, 6.3}};
    std::map<std::string, GeometricMean> means;
    for (const Clip& clip : all_clips()) {
        CAPTURE(clip.file);
        const Model model = find_model(clip.model);
        const std::vector<Bitmap> frames = clip.frames();
        WiredModule module(model);
        const Duration ours = module.time_to_send(plan_stream(model, whole_screen(model), frames));
        const double gain =
            to_seconds(clip.best_peer * byte_time(model.factory_baud)) / to_seconds(ours);
        CHECK(module.screen() == frames.back());
        CHECK(gain >= 0.98);
        means[clip.model].add(gain);
    }
    for (const auto& [model, least] : least_means) {
        CAPTURE(model);
        CHECK(means[model].value() >= least);
    }
}

TEST_CASE("a plan for speed makes no dot blink that the plan for the fewest bytes does not") {
    for (const Clip& clip : all_clips()) {
        CAPTURE(clip.file);
        const Model model = find_model(clip.model);
        std::vector<Bitmap> frames = clip.frames();
        frames.resize(model.screen == gu256().screen ? 4 : 12);
        const auto allowed = blinking_dots(model, {.box = model.screen_rect()}, frames);
        std::vector<Bitmap> blinking = blinking_dots(model, whole_screen(model), frames);
        for (std::size_t i = 0; i < blinking.size(); ++i) {
            blinking[i].draw(allowed[i].inverted(), {}, Mix::And);
            CHECK(blinking[i].lit_bounds().empty());
        }
    }
}

TEST_CASE("the cost of a stream is near the time that the sender takes over it") {
    for (const Model& model : datasheet_models()) {
        const std::string size = fmt::format(".{}x{}", model.screen.width, model.screen.height);
        for (const std::string kind : {"progress", "marquee"}) {
            std::vector<Bitmap> frames = Clip{.file = kind + size + ".pbm.gz"}.frames();
            frames.resize(20);
            const Techniques no_spaces = Techniques().avoid(Technique::LargeSpaces);
            const Bytes stream =
                plan_stream(model, {.box = model.screen_rect(), .techniques = no_spaces}, frames);
            for (const Route& route : {Route{}, Route{.latency = 200us}, Route{.baud = 9600},
                                       Route{.pace = Pace::Typical}, clocked_route(model)}) {
                CAPTURE(model.name);
                CAPTURE(kind);
                WiredModule module(model, route);
                CostMeter meter(model, module.figures());
                for (const Item& item : decode(model, stream)) {
                    meter.add(*item.command.spec, static_cast<int>(item.command.data.size()));
                }
                // That is the cost's unit.
                const Bytes picture = full_frame(model, Bitmap(model.screen));
                const double byte =
                    to_seconds(module.time_to_send(picture) - module.figures().latency) /
                    static_cast<double>(picture.size());
                CHECK(meter.total() * byte ==
                      doctest::Approx(to_seconds(module.time_to_send(stream)))
                          .epsilon(0.15)
                          .scale(0));
            }
        }
    }
}

TEST_CASE("the same change is drawn in the way that suits the link") {
    const Rect bar{40, 2, 3, 12};
    const auto areas = [&](const PlanOptions& options) {
        return count_of(a4(), lighting(a4(), options, bar), "set-area");
    };
    CHECK(areas(whole_screen(a4())) == 0);
    CHECK(areas(whole_screen(a4(), {.latency = 200us})) == 1);
    CHECK(areas(whole_screen(a4(), {.baud = 4800})) == 1);
    CHECK(areas(whole_screen(a4(), {.handshake = Handshake::Cts})) == 1);
    CHECK(areas(whole_screen(a4(), clocked_route(a4()))) == 1);
    CHECK(count_of(a4(), lighting(a4(), whole_screen(a4()), {40, 2, 30, 12}), "set-area") == 1);
    // At this rate, each graphic byte stops the sender.
    CHECK(count_of(a4(), lighting(a4(), whole_screen(a4(), {.baud = 38400}), {40, 2, 2, 2}),
                   "set-pixel") == 4);
}

TEST_CASE("a growing bar is continued from the cursor, while other things change too") {
    // The bar is striped, so that no area can draw it. Each picture is drawn twice.
    const auto runs_without_a_move = [](const Model& model, const PlanOptions& options) {
        Planner planner(model, options);
        Bitmap picture(model.screen);
        const auto emulator = run(model, planner.draw(picture));
        int runs = 0;
        for (int frame = 0; frame < 6; ++frame) {
            for (const int y : {0, 2, 4, 6}) {
                picture.fill({0, y, 2, 1}, frame % 2 == 0);
                picture.fill({110, y, 2, 1}, frame % 2 == 0);
                picture.fill({30 + 3 * frame, y, 3, 1}, true);
                picture.fill({30 + 3 * frame, 8 + y, 3, 1}, true);
            }
            const Bytes bytes = planner.draw(picture);
            emulator->play(bytes);
            CHECK(emulator->screen() == picture);
            CHECK(planner.draw(picture).empty());
            runs += count_of(model, bytes, "graphic") - count_of(model, bytes, "cursor");
        }
        return runs;
    };
    for (const Model& model : {a4(), a8()}) {
        CAPTURE(model.name);
        // It takes two steps to see that the bar grows.
        CHECK(runs_without_a_move(model, whole_screen(model)) == 4);
        CHECK(runs_without_a_move(model, {.box = model.screen_rect()}) == 0);
    }
}

TEST_CASE("the example in the architecture page") {
    const auto bar_grows = [](const Model& model, const Route& route) {
        Planner planner(model, whole_screen(model, route));
        Bitmap bar(model.screen);
        bar.fill({0, 2, 40, 12}, true);
        planner.draw(bar);
        bar.fill({40, 2, 3, 12}, true);
        return planner.draw(bar);
    };
    CHECK(bar_grows(a4(), {}).size() == 16);
    CHECK(bar_grows(a4(), {.latency = 200us}) == compile(a4(), "set-area 40 2 42 13"));
    CHECK(bar_grows(gu128(), {}).size() == 21);
}

TEST_CASE("a B model copies the long lines of a frame from the first") {
    Random random(1);
    Bitmap table(gu256().screen);
    for (const int y : {2, 21, 40, 61}) {
        table.fill({y / 8, y, 230, y == 40 ? 1 : 2}, true);
    }
    const auto copies = [&](const PlanOptions& options) {
        const Bytes stream = plan_stream(gu256(), options, {&table, 1});
        const auto emulator = used_module(gu256(), random);
        play_checked(*emulator, stream);
        CHECK(emulator->screen() == table);
        return count_of(gu256(), stream, "dot-copy");
    };
    CHECK(copies(whole_screen(gu256())) == 3);
    CHECK(copies({.box = gu256().screen_rect()}) == 0);
}

TEST_CASE("the server plans for its own link") {
    const auto areas_for_a_bar = [](const Adapter& adapter) {
        Serving serving(a4(), {.wiring = {.adapter = adapter}});
        int areas = 0;
        serving.watch(
            [&](const Command& command) { areas += command.spec->name == "set-area" ? 1 : 0; });
        CHECK(serving.send(compile(a4(), "set-area 40 2 42 13")) == "done");
        CHECK(serving.screen().count_lit() == 36);
        return areas;
    };
    CHECK(areas_for_a_bar(uart_16550()) == 1);
    CHECK(areas_for_a_bar(ftdi()) == 0);
}

TEST_CASE("fewest-bytes plans as if the link were not known") {
    for (const Model& model : {a4(), gu128()}) {
        const auto frames = Clip{.file = model.family == Family::K61x ? "spectrum.126x32.pbm.gz"
                                                                      : "sprites.128x32.pbm.gz"}
                                .frames();
        PlanOptions options = whole_screen(model);
        const Bytes fewest = plan_stream(model, {.box = options.box}, frames);
        CHECK(plan_stream(model, options, frames) != fewest);
        options.techniques.use(Technique::FewestBytes);
        CHECK(plan_stream(model, options, frames) == fewest);
    }
}

TEST_CASE("a K61x's first screen has the fewest bytes on any link, as it may be stored") {
    const Bitmap bars = Clip{.file = "spectrum.126x32.pbm.gz"}.frames().front();
    const PlanOptions fewest{.box = a4().screen_rect()};
    for (const Route& route : {Route{}, Route{.baud = 38400}, clocked_route(a4())}) {
        const PlanOptions timed = whole_screen(a4(), route);
        CHECK(plan_stream(a4(), timed, {&bars, 1}) == plan_stream(a4(), fewest, {&bars, 1}));
        CHECK(Writer(a4(), timed, {Face::Small}).write({U"a  b ✓", U"c"}) ==
              Writer(a4(), fewest, {Face::Small}).write({U"a  b ✓", U"c"}));
    }
}

TEST_CASE("hello is on a GU256X64D-7000BX within 110 ms") {
    Writer writer(gu256(), whole_screen(gu256()), {Face::Small});
    Bytes stream = writer.write({U"hello"});
    append(stream, writer.planner.finish());
    CHECK(WiredModule(gu256()).time_to_send(stream) <= 110ms);
}

TEST_CASE("a repeat is one carriage return, and what follows it is still right") {
    for (const Model& model : datasheet_models()) {
        Writer writer(model, whole_screen(model), {Face::Small});
        const auto emulator = run(model, writer.write({U"ab"}));
        const Bytes repeat = writer.planner.repeat();
        CHECK(repeat == hex("0D"));
        emulator->play(repeat);
        emulator->play(writer.write({U"abc"}));
        CHECK(emulator->screen() == run(model, Writer(model).write({U"abc"}))->screen());
    }
}
