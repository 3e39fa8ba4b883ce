#include <cmath>
#include <map>

#include "plan/peers.h"
#include "plan/screens.h"
#include "support/clips.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Checks that each frame appears exactly in the box and nothing changes outside. Gives the stream.
Bytes check_frames(const Model& model, const PlanOptions& options,
                   const std::vector<Bitmap>& frames, Random& random) {
    CAPTURE(model.name);
    CAPTURE(options.box);
    const auto emulator = used_module(model, random);
    Bitmap expected = emulator->screen();
    Planner planner(model, options);
    Bytes stream;
    for (std::size_t i = 0; i <= frames.size(); ++i) {
        CAPTURE(i);
        const Bytes bytes = i < frames.size() ? planner.draw(frames[i]) : planner.finish();
        play_checked(*emulator, bytes);
        append(stream, bytes);
        expected.draw(frames[std::min(i, frames.size() - 1)], options.box.origin());
        REQUIRE(emulator->screen() == expected);
    }
    for (const Command& command : emulator->commands_to_rest()) {
        CAPTURE(command.spec->name);
        // These two may stay as the stream found them, if it had no need to set them.
        CHECK((command.spec->name == "screen-mode" || command.spec->name == "hex-mode"));
        CHECK(count_of(model, stream, command.spec->name) == 0);
    }
    return stream;
}

/// Makes changes of the kinds that the techniques look for, and some that none fits.
struct Animator {
    Animator(Size size, Random& source)
        : random(source),
          stamps{random.bitmap({5, 7}), random.bitmap({7, 8}), random.bitmap({20, 30}),
                 random.bitmap({20, 30})},
          spot(random.rect_within(size).origin()),
          frame(random.bitmap(size, random.percent(30) ? 0 : random.between(0, 100))) {}

    void change(int kind) {
        const Rect rect = random.rect_within(frame.size());
        if (kind == 0) {
            frame.fill(rect, random.percent(50));
        } else if (kind == 1) {
            frame.invert(rect);
        } else if (kind <= 3) {
            frame.shift(frame.bounds(), kind == 2 ? -random.between(1, 20) : random.between(-3, 3),
                        0);
            frame.draw(random.bitmap({20, frame.height()}), {frame.width() - 8, 0});
        } else if (kind == 4) {
            frame.shift(frame.bounds(), 0, random.percent(70) ? -8 : random.between(-9, 9));
            frame.draw(random.bitmap({frame.width(), 8}), {0, frame.height() - 8});
        } else if (kind == 5) {
            stamp_small_tiles();
        } else if (kind == 6) {
            frame.draw(stamps[random.between(2, 3)], spot);
        } else if (kind == 7) {
            draw_line_and_outline(rect);
        } else {
            frame.draw(random.bitmap(rect.size(), kind == 8 ? 2 : 50), rect.origin(), Mix::Xor);
        }
    }

    void stamp_small_tiles() {
        for (int i = 0; i < 6; ++i) {
            frame.draw(stamps[i % 2],
                       {spot.x + random.between(0, 5) * 9, random.between(0, 7) * 8});
        }
    }

    void draw_line_and_outline(Rect rect) {
        for (int i = 0; i < rect.width; ++i) {
            frame.set(rect.x + i, rect.y + (spot.x % 2 == 0 ? i : -i));
        }
        frame.invert({rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2});
        frame.invert(rect);
        for (const int y : {rect.y, rect.bottom()}) {
            frame.fill({random.between(0, 9), y, frame.width() - random.between(0, 20), 1 + y % 3},
                       true);
        }
    }

    Random& random;
    std::array<Bitmap, 4> stamps;
    Point spot;
    Bitmap frame;
};

std::vector<Bitmap> random_frames(Size size, Random& random, int count) {
    Animator animator(size, random);
    const int habit = random.between(0, 9);
    std::vector<Bitmap> frames;
    while (std::ssize(frames) < count) {
        animator.change(random.percent(60) ? habit : random.between(0, 9));
        frames.push_back(animator.frame);
    }
    return frames;
}

Bytes second_frame(const Model& model, const Bitmap& first, const Bitmap& second) {
    Planner planner(model, {.box = model.screen_rect()});
    planner.draw(first);
    return planner.draw(second);
}

}  // namespace

TEST_CASE("every frame of every clip appears exactly, within the byte targets") {
    const std::map<std::string, double> targets{{a8().name, 1.31},
                                                {a4().name, 1.39},
                                                {gu140().name, 2.2},
                                                {gu128().name, 3.3},
                                                {gu256().name, 8.0}};
    std::map<std::string, double> log_ratios;
    Random random(1);
    for (const Clip& clip : all_clips()) {
        CAPTURE(clip.file);
        const Model model = find_model(clip.model);
        const auto bytes = static_cast<double>(
            check_frames(model, {.box = model.screen_rect()}, clip.frames(), random).size());
        CHECK(bytes <= clip.best_peer + 32);
        log_ratios[clip.model] += std::log(static_cast<double>(clip.best_peer) / bytes);
    }
    for (const auto& [model, target] : targets) {
        CHECK(std::exp(log_ratios[model] / 9) >= target);
    }
}

TEST_CASE(
    "random frames in random boxes over random screens: the inside is right, the outside "
    "unchanged") {
    Random random(2);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 30; ++round) {
            const PlanOptions options{.box = random_box(model, random),
                                      .techniques = random_techniques(random),
                                      .link = random_link(model, random)};
            check_frames(model, options,
                         random_frames(options.box.size(), random, random.between(1, 24)), random);
        }
    }
}

TEST_CASE("a stream that only clears ends in the resting state too") {
    Random random(12);
    for (const Model& model : datasheet_models()) {
        check_frames(model, {.box = model.screen_rect()}, {Bitmap(model.screen)}, random);
    }
}

TEST_CASE("the view can go all the way round the ring") {
    Random random(3);
    for (const Model& model : {gu140(), gu128(), gu256()}) {
        const Bitmap strip = random.bitmap({1400, model.screen.height});
        std::vector<Bitmap> frames;
        for (int x = 0; x < 1100; x += 17) {
            frames.push_back(strip.crop(model.screen_rect().moved(x, 0)));
        }
        CHECK(count_of(model, check_frames(model, {.box = model.screen_rect()}, frames, random),
                       "scroll") > 40);
    }
}

TEST_CASE("a shift in any direction is copied, and is right on firmware whose copies smear") {
    Random random(9);
    const Model smearing = with_firmware(gu256(), "copy-smears");
    const Rect box{10, 3, 100, 50};
    const auto copies_for = [&](Point move, const Techniques& techniques, const Model& firmware) {
        Bitmap picture = random.bitmap(box.size());
        Planner planner(gu256(), {.box = box, .techniques = techniques});
        const auto emulator = run(firmware, planner.draw(picture));
        picture.shift(picture.bounds(), move.x, move.y);
        const Bytes bytes = planner.draw(picture);
        emulator->play(bytes);
        CHECK(emulator->screen().crop(box) == picture);
        return count_of(gu256(), bytes, "dot-copy");
    };
    for (const Point left_or_up : {Point{-3, 0}, Point{0, -3}}) {
        CHECK(copies_for(left_or_up, {}, smearing) == 1);
        CHECK(copies_for(left_or_up, Techniques().avoid_doubtful(), smearing) == 2);
    }
    for (const Point right_or_down : {Point{3, 0}, Point{0, 3}}) {
        CHECK(copies_for(right_or_down, {}, smearing) == 2);
        CHECK(copies_for(right_or_down, Techniques().use(Technique::CopyRightDown), gu256()) == 1);
    }
}

TEST_CASE("a stream that resets is right whether or not reset keeps the screen and hex mode") {
    Random random(10);
    for (const Model& model : datasheet_models()) {
        for (int round = 0; round < 12; ++round) {
            const Rect box = random_box(model, random);
            const Bitmap picture = random.bitmap(box.size(), round == 0 ? 0 : 30);
            Planner planner(model, {.box = box, .reset = true});
            const auto emulator = used_module(model, random);
            play_checked(*emulator, planner.draw(picture));
            play_checked(*emulator, planner.finish());
            Bitmap expected(model.screen);
            expected.draw(picture, box.origin());
            REQUIRE(emulator->screen() == expected);
        }
    }
}

TEST_CASE("each technique that is avoided is left out, and is used otherwise") {
    struct Use {
        Technique technique;
        const Model& model;
        std::string clip;
        std::string_view command;
    };
    for (const Use& use : {Use{Technique::Shapes, a4(), "progress.126x32", "set-area"},
                           Use{Technique::ViewScroll, gu128(), "marquee.128x32", "scroll"},
                           Use{Technique::DotUnits, gu256(), "sprites.256x64", "dot-image"},
                           Use{Technique::StoredPieces, gu256(), "clock.256x64", "dot-copy"}}) {
        CAPTURE(use.clip);
        Random random(11);
        const std::vector<Bitmap> frames = Clip{.file = use.clip + ".pbm.gz"}.frames();
        const auto count_with = [&](const Techniques& techniques) {
            const PlanOptions options{.box = use.model.screen_rect(), .techniques = techniques};
            return count_of(use.model, check_frames(use.model, options, frames, random),
                            use.command);
        };
        CHECK(count_with({}) > 10);
        CHECK(count_with(Techniques().avoid(use.technique)) == 0);
    }
}

TEST_CASE("a run of 256 column bytes is split") {
    Random random(4);
    const Model wide = find_model("GU256x32D-K610A8");
    const auto emulator = Emulator::create(wide);
    const Bitmap noise = random.bitmap(wide.screen);
    play_checked(*emulator, Planner(wide, {.box = wide.screen_rect()}).draw(noise));
    CHECK(emulator->screen() == noise);
}

TEST_CASE("each K61x technique is used where it is cheapest") {
    Random random(5);
    const Bitmap dark(a8().screen);
    const auto after = [&](std::string_view script) {
        return second_frame(a8(), dark, run(a8(), script)->screen());
    };
    CHECK(after("").empty());
    CHECK(after("cursor 9 3\nset-pixel") == hex("10 09 03 16"));
    CHECK(after("set-area 5 1 90 14") == hex("11 05 01 5A 0E"));
    CHECK(after("set-outline 5 1 90 14") == hex("14 05 01 5A 0E"));
    CHECK(after("cursor 5 0\nline 20 15") == hex("10 05 00 1B 9A 14 0F"));
    CHECK(after("write-mode columns\ncursor 7 5\ngraphic A5 5A A5") ==
          hex("10 07 05 18 03 A5 5A A5"));
    const Bitmap noise = random.bitmap(a8().screen);
    Bitmap inverted = noise;
    inverted.invert({10, 2, 50, 12});
    CHECK(second_frame(a8(), noise, inverted) == hex("13 0A 02 3B 0D"));
    const Bitmap tall =
        run(a4(), "write-mode down\ncursor 9 3\ngraphic A5 5A A5 5A A5 5A A5 5A A5")->screen();
    CHECK(second_frame(a4(), Bitmap(a4().screen), tall).size() <= 16);
}

TEST_CASE("a later frame never clears a dot that stays lit") {
    Random random(6);
    for (const Model& model : datasheet_models()) {
        Bitmap before = random.bitmap(model.screen);
        Bitmap after(model.screen);
        before.set(3, 3);
        after.set(3, 3);
        const auto emulator = run(model, full_frame(model, before));
        emulator->hooks.ran = [&](const Command&) { REQUIRE(emulator->screen().get(3, 3)); };
        emulator->play(compile(model, model.family == Family::K61x ? "write-mode columns" : ""));
        emulator->play(second_frame(model, before, after));
    }
}

TEST_CASE("the conservative flag leaves out download characters, and they are freed otherwise") {
    Random random(7);
    const std::vector<Bitmap> frames = Clip{.file = "dashboard.128x32.pbm.gz"}.frames();
    const Bytes bold = check_frames(gu128(), {.box = gu128().screen_rect()}, frames, random);
    CHECK(count_of(gu128(), bold, "define-characters") > 0);
    CHECK(count_of(gu128(), bold, "delete-character") > 0);
    const Bytes careful = check_frames(
        gu128(), {.box = gu128().screen_rect(), .techniques = Techniques().avoid_doubtful()},
        frames, random);
    CHECK(count_of(gu128(), careful, "define-characters") == 0);
}

TEST_CASE("the GU140X16J's graphics are never scrolled up, as its sheet warns") {
    Random random(8);
    const Bytes stream = check_frames(gu140(), {.box = gu140().screen_rect()},
                                      Clip{.file = "log.140x16.pbm.gz"}.frames(), random);
    CHECK_FALSE(has(to_hex(stream), "1F 02 0A"));
}

TEST_CASE("a GU-7000 clip that ends early has not spent more on caches than it saved") {
    Random random(1);
    for (const Clip& clip : all_clips()) {
        const Model model = find_model(clip.model);
        if (model.family != Family::Gu7000) {
            continue;
        }
        CAPTURE(clip.file);
        std::vector<Bitmap> frames;
        const std::vector<Bitmap> all = clip.frames();
        for (const Bitmap& frame : std::span(all).first(8)) {
            frames.push_back(frame);
            CHECK(check_frames(model, {.box = model.screen_rect()}, frames, random).size() <=
                  peer_stream(model, bounding_box, frames).size() + 32);
        }
    }
}
