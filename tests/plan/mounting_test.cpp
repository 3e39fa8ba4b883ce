#include "vfd/raster/mounting.h"

#include <string>
#include <vector>

#include "plan/screens.h"
#include "plan/writer.h"
#include "vfd/plan/marquee.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// An upside-down module with any firmware and an old picture, and what its viewer should see.
struct TurnedDisplay {
    TurnedDisplay(const Model& model, Random& random)
        : plan{.box = random_box(model, random),
               .techniques = random_techniques(random),
               .link = random_link(model, random),
               .mounting = {.is_upside_down = true}},
          module(used_module(model, random)),
          expected(seen()) {}

    /// It does not use Mounting, which is under test.
    Bitmap seen() const {
        const Bitmap glass = module->screen();
        Bitmap dots(glass.size());
        for (int y = 0; y < glass.height(); ++y) {
            for (int x = 0; x < glass.width(); ++x) {
                dots.set(x, y, glass.get(glass.width() - 1 - x, glass.height() - 1 - y));
            }
        }
        return dots;
    }

    void check_shows(const Bytes& bytes, const Bitmap& picture, bool inverted = false) {
        CAPTURE(module->model().name);
        CAPTURE(plan.box);
        play_checked(*module, bytes);
        expected.draw(inverted ? picture.inverted() : picture, plan.box.origin());
        REQUIRE(seen() == expected);
    }

    PlanOptions plan;
    std::unique_ptr<Emulator> module;
    Bitmap expected;
};

class InstantPlayback final : public Playback {
public:
    Duration now() const override { return time_; }
    void sleep_until(Duration time) override { time_ = std::max(time_, time); }
    bool has_backlog() const override { return false; }

private:
    Duration time_{};
};

}  // namespace

TEST_CASE("upside down, the viewer sees each picture upright in its box, and the rest unchanged") {
    Random random(1);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 6; ++round) {
            TurnedDisplay display(model, random);
            Planner planner(model, display.plan);
            Bitmap picture = random.bitmap(display.plan.box.size());
            for (int frame = 0; frame < 5; ++frame) {
                picture.shift(picture.bounds(), random.between(-2, 2), 8 * random.between(-1, 1));
                picture.invert(random.rect_within(picture.size()));
                display.check_shows(planner.draw(picture), picture);
            }
            display.check_shows(planner.finish(), picture);
        }
    }
}

TEST_CASE("upside down, lines of text that scroll up are upright in every font") {
    Random random(2);
    const std::vector<std::u32string> log{U"Größe 21 °C", U"up 3 days", U"▁▃█ ┌─┐", U"",
                                          U"Fig. 7",      U"end"};
    for (const Model& model : varied_models()) {
        for (const Face face : {Face::Mini, Face::Small, Face::Tall, Face::Large}) {
            TurnedDisplay display(model, random);
            const TextStyle style{face, random.between(1, 2), random.percent(30)};
            Writer writer(model, display.plan, style);
            for (auto first = log.begin(); first != log.end(); ++first) {
                const std::vector<std::u32string> lines(first, log.end());
                display.check_shows(writer.write(lines), writer.layout.page_of(lines).dots,
                                    style.inverted);
            }
        }
    }
}

TEST_CASE("upside down, each step of a marquee is upright, whichever way it moves") {
    Random random(3);
    for (const Model& model : varied_models()) {
        for (const bool is_right_to_left : {false, true}) {
            CAPTURE(is_right_to_left);
            TurnedDisplay display(model, random);
            if (random.percent(50)) {
                display.plan.box = model.screen_rect();  // Only then does a GU-7000 move its view.
            }
            const TextStyle style{Face::Small, 1, random.percent(30)};
            Writer writer(model, display.plan, style);
            Row line = writer.shaper.shape(U"Pier 7", 1000);
            line.is_right_to_left = is_right_to_left;
            const int width = display.plan.box.width;
            int moved = 0;
            InstantPlayback world;
            Marquee(model, writer.planner, writer.layout, {.style = style}, world,
                    [&](ByteSpan bytes) {
                        const int x = is_right_to_left ? moved - width_of(line) : width - moved;
                        display.check_shows({bytes.begin(), bytes.end()},
                                            writer.layout.draw_at(line, x).dots, style.inverted);
                        ++moved;
                    })
                .run(U"Pier 7", line, 1, {});
            CHECK(moved > width + width_of(line));
            display.check_shows(writer.planner.finish(), Bitmap(display.plan.box.size()),
                                style.inverted);
        }
    }
}
