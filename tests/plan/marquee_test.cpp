#include "vfd/plan/marquee.h"

#include "plan/screens.h"
#include "plan/wired_module.h"
#include "plan/writer.h"
#include "support/adapters.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

using namespace vfd;
using namespace vfd::test;

namespace {

const std::u32string long_line = U"Ferry to the north pier leaves at 09:40 sharp, from gate 7";
constexpr Duration step = Duration(1s) / 35;

/// A filter's pipe to vfd-send, an adapter without a busy line, and a module, on a fake clock. The
/// pipe takes all that is written at once, so the filter gets no hint when it runs ahead.
class Pipeline final : public Playback {
public:
    Pipeline(const Model& model, const Model& firmware, const Adapter& adapter)
        : bus_(firmware, ModuleSettings::at_power_up(model), {.adapter = adapter}),
          guard_(model, false),
          sender_(model, bus_, {.buffer = model.receive_buffer}) {}

    Duration now() const override { return time_; }
    void sleep_until(Duration time) override { time_ = std::max(time_, time); }
    bool has_backlog() const override { return false; }

    void write(ByteSpan bytes) {
        sender_.listen(time_ - bus_.now());
        sender_.send(guard_.examine(bytes));
        sender_.flush();
        append(stream, bytes);
    }

    /// Lets the module run all that was written.
    void settle() {
        sender_.finish();
        bus_.settle();
        CHECK(bus_.module().overruns() == 0);
    }

    void start_with_used_module(Random& random) {
        leave_used(module(), random);
        time_ = bus_.now();
    }

    Emulator& module() { return bus_.module().emulator(); }

    Bytes stream;

private:
    VirtualBus bus_;
    Guard guard_;
    Sender sender_;
    Duration time_{};
};

PlanOptions behind_usb(const Model& model, PlanOptions plan) {
    plan.link = WiredModule(model).figures();
    return plan;
}

/// vfd-text --marquee, with a watch on the glass.
struct Show {
    Show(const Model& model, const PlanOptions& plan, const Model& firmware,
         const Adapter& adapter = {})
        : box(plan.box),
          mounting(plan.mounting),
          writer(model, behind_usb(model, plan), {Face::Small}),
          row(writer.shaper.shape(long_line, 1000)),
          world(model, firmware, adapter),
          marquee(model, writer.planner, writer.layout,
                  {.style = writer.style, .wire_time = byte_time(model.factory_baud)}, world,
                  [this](ByteSpan bytes) { world.write(bytes); }) {}

    /// Notes when the box first shows each position of the line, in order. The column that has just
    /// come in is left out, as it may follow the move by a few milliseconds.
    void watch() {
        const auto look = [this] {
            const Rect watched{box.x, box.y, box.width - 1, box.height};
            if (!awaited) {
                const int x = watched.width - 1 - static_cast<int>(step_times.size());
                awaited = writer.layout.draw_at(row, x).dots.crop(Rect::at({}, watched.size()));
            }
            if (std::ssize(step_times) < width_of(row) &&
                mounting.turn(world.module().screen()).crop(watched) == awaited) {
                step_times.push_back(world.module().now());
                awaited.reset();
            }
        };
        world.module().hooks.stepped = look;
        world.module().hooks.ran = [look](const Command&) { look(); };
    }

    /// The longest that the line stood still, in steps, if it went through every position.
    double longest_pause() {
        world.settle();
        REQUIRE(std::ssize(step_times) == width_of(row));
        Duration longest{};
        for (std::size_t i = 1; i < step_times.size(); ++i) {
            longest = std::max(longest, step_times[i] - step_times[i - 1]);
        }
        return to_seconds(longest) / to_seconds(step);
    }

    Rect box;
    Mounting mounting;
    Writer writer;
    Row row;
    Pipeline world;
    Marquee marquee;
    std::optional<Bitmap> awaited;
    std::vector<Duration> step_times;
};

}  // namespace

TEST_CASE("a marquee moves evenly, a dot at a time, on fast and on slow firmware") {
    for (const Model& model : datasheet_models()) {
        for (const Rect box : {model.screen_rect(), Rect{13, 0, 100, 8}}) {
            for (const auto& [name, adapter] : {std::pair{"fast", Adapter{}},
                                                {"slow", Adapter{}},
                                                {"fast", ftdi()},
                                                {"slow", ftdi()}}) {
                const std::string_view firmware = name;
                const bool is_usb = adapter.frame > 0s;
                CAPTURE(is_usb);
                CAPTURE(model.name);
                CAPTURE(box);
                CAPTURE(firmware);
                Show show(model, {.box = box}, with_firmware(model, firmware), adapter);
                show.watch();
                CHECK(show.marquee.run(long_line, show.row, 1, {}));
                const Duration adapter_jitter = adapter.frame + adapter.longest_hold;
                CHECK(show.longest_pause() < 1.5 + to_seconds(adapter_jitter) / to_seconds(step));
                const Duration mean = (show.step_times.back() - show.step_times.front()) /
                                      (std::ssize(show.step_times) - 1);
                CHECK(to_seconds(mean) / to_seconds(step) == doctest::Approx(1).epsilon(0.06));
            }
        }
    }
}

TEST_CASE("the module's own slide stutters without a busy line, which is why it is opt-in") {
    const PlanOptions plan{.box = {0, 0, 120, 8},
                           .techniques = Techniques().use(Technique::SlideText)};
    Show show(gu128(), plan, with_firmware(gu128(), "fast"));
    show.watch();
    show.marquee.run(long_line, show.row, 1, {});
    CHECK(show.longest_pause() > 4);
    CHECK(show.world.stream.size() < 200);
}

TEST_CASE("an A8 scrolls by itself only if asked, as those commands are one bit from a macro's") {
    for (const bool is_asked : {false, true}) {
        const Techniques techniques =
            is_asked ? Techniques().use(Technique::ScrollText) : Techniques();
        Show show(a8(), {.box = a8().screen_rect(), .techniques = techniques}, a8());
        show.marquee.run(long_line, show.row, 1, {});
        CHECK((count_of(a8(), show.world.stream, "window") > 0) == is_asked);
    }
}

TEST_CASE("a marquee across a whole GU-7000 takes about a dozen bytes a step, either way up") {
    for (const Model& model : {gu140(), gu128(), gu256()}) {
        for (const bool is_upside_down : {false, true}) {
            CAPTURE(model.name);
            CAPTURE(is_upside_down);
            Show show(model, {.box = model.screen_rect(), .mounting = {is_upside_down}}, model);
            show.watch();
            show.marquee.run(long_line, show.row, 1, {});
            CHECK(show.longest_pause() < 1.5);
            CHECK(std::ssize(show.world.stream) < 12 * (model.screen.width + width_of(show.row)));
        }
    }
}

TEST_CASE("an upside-down module is never left to scroll its own characters") {
    const Techniques techniques = Techniques().use(Technique::ScrollText).use(Technique::SlideText);
    for (const Model& model : {a8(), gu128()}) {
        for (const bool is_upside_down : {false, true}) {
            Writer writer(
                model,
                {.box = {0, 0, 120, 8}, .techniques = techniques, .mounting = {is_upside_down}},
                {Face::Small});
            const Page line = writer.layout.draw_at(writer.shaper.shape(long_line, 1000), 0);
            CHECK(writer.planner.scroll_line(line, writer.style, {35}).has_value() !=
                  is_upside_down);
        }
    }
}

TEST_CASE("a marquee gives way to the next screen within a second, and leaves the rest alone") {
    Random random(1);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 4; ++round) {
            CAPTURE(model.name);
            CAPTURE(round);
            const Rect box = round % 2 == 0 ? model.screen_rect() : Rect{13, 0, 70, 8};
            const PlanOptions plan{.box = box, .techniques = random_techniques(random)};
            Show show(model, plan, random_firmware(model, random), random_adapter(random));
            show.world.start_with_used_module(random);
            Emulator& module = show.world.module();
            Bitmap expected = module.screen();
            const Duration comes = show.world.now() + 1ms * random.between(500, 6000);
            CHECK_FALSE(show.marquee.run(long_line, show.row, round / 2,
                                         [&] { return show.world.now() >= comes; }));
            show.world.write(show.writer.write({U"next"}));
            show.world.settle();
            CHECK(module.now() - comes < 1s);
            show.world.write(show.writer.planner.finish());
            show.world.settle();
            expected.draw(show.writer.layout.page_of({{U"next"}}).dots, box.origin());
            CHECK(module.screen() == expected);
        }
    }
}

TEST_CASE("a marquee whose text comes again goes on where it was") {
    for (const Model& model : {a8(), gu128()}) {
        Show show(
            model,
            {.box = model.screen_rect(), .techniques = Techniques().use(Technique::ScrollText)},
            model);
        show.watch();
        int screens = 0;
        while (!show.marquee.run(long_line, show.row, 1,
                                 [&] { return show.world.now() > 2s * (screens + 1); })) {
            ++screens;
        }
        CHECK(screens > 5);
        CHECK(show.longest_pause() < 1.5);
    }
}

TEST_CASE("a whole pass ends with a blank box on any firmware, however it is scrolled") {
    Random random(2);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 2; ++round) {
            CAPTURE(model.name);
            const Rect box = round == 0 ? model.screen_rect() : Rect{13, 8, 70, 8};
            Techniques techniques = random_techniques(random);
            const Model firmware = random_firmware(model, random);
            if (firmware.behaviour.scroll_pads_less) {
                techniques.avoid(Technique::ScrollText);  // Its page of the test card would fail.
            }
            Show show(model, {.box = box, .techniques = techniques}, firmware,
                      random_adapter(random));
            show.world.start_with_used_module(random);
            Bitmap expected = show.world.module().screen();
            expected.fill(box, false);
            show.marquee.run(U"short", show.writer.shaper.shape(U"short", 1000), 2, {});
            show.world.write(show.writer.planner.finish());
            show.world.settle();
            CHECK(show.world.module().screen() == expected);
        }
    }
}

TEST_CASE("a right-to-left line comes in from the left, with its first letter leading") {
    for (const Model& model : datasheet_models()) {
        CAPTURE(model.name);
        Writer writer(model);
        Row line = writer.shaper.shape(U"abc", 1000);
        line.is_right_to_left = true;
        for (Shape& shape : line.shapes) {
            shape.level = 1;
        }
        Pipeline world(model, model, {});
        std::vector<Bytes> steps;
        Marquee(model, writer.planner, writer.layout, {}, world, [&](ByteSpan bytes) {
            steps.emplace_back(bytes.begin(), bytes.end());
        }).run(U"abc", line, 1, {});
        const Row seen = writer.shaper.shape(U"cba", 1000);
        for (int moved = 0; moved <= model.screen.width + width_of(seen); ++moved) {
            world.write(steps.at(moved));
            world.settle();
            REQUIRE(world.module().screen() ==
                    writer.layout.draw_at(seen, moved - width_of(seen)).dots);
        }
    }
}
