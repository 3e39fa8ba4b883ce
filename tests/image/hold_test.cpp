#include "image/pictures.h"
#include "support/film.h"
#include "support/modules.h"
#include "vfd/plan/planner.h"

using namespace vfd;
using namespace vfd::test;

namespace {

struct Shown {
    std::vector<Bitmap> frames;
    double error = 0;  ///< Blurred, summed over the frames.
};

Shown show(const std::vector<Picture>& film, bool hold) {
    const Size size = film.front().size;
    Converter converter({.box = size, .hold = hold});
    Shown shown;
    for (const Picture& picture : film) {
        shown.frames.push_back(converter.convert(picture, true));
        shown.error += blurred_error(shown.frames.back(),
                                     resample(Light(picture, false), size, Rect::at({}, size)));
    }
    return shown;
}

double bytes_for(const Model& model, const Shown& shown) {
    Planner planner(model, {.box = model.screen_rect()});
    std::size_t bytes = 0;
    for (const Bitmap& frame : shown.frames) {
        bytes += planner.draw(frame).size();
    }
    return static_cast<double>(bytes + planner.finish().size());
}

}  // namespace

TEST_CASE("holding saves 30% of a fixed camera's bytes, for at most 6% more blurred error") {
    for (const Model& model : datasheet_models()) {
        CAPTURE(model.name);
        const auto film = fixed_camera_film(model.screen, 20);
        const Shown plain = show(film, false);
        const Shown held = show(film, true);
        CHECK(bytes_for(model, held) <= 0.7 * bytes_for(model, plain));
        CHECK(held.error <= 1.06 * plain.error);
    }
}

TEST_CASE("a dark scene that fades is held less, so that it looks no worse") {
    std::vector<Picture> fade;
    fade.reserve(30);
    for (int frame = 0; frame < 30; ++frame) {
        fade.push_back(
            grey_picture({64, 32}, [&](int x, int y) { return (x + y) * (30 - frame) / 30; }));
    }
    CHECK(show(fade, true).error <= 1.06 * show(fade, false).error);
}

TEST_CASE("the blurred error sees lost light, and forgives a fine pattern") {
    const Grey half({16, 16}, 0.5F);
    CHECK(blurred_error(Bitmap({16, 16}), half) == doctest::Approx(0.5));
    CHECK(blurred_error(dither(half, Dither::Ordered, 0), half) < 0.02);
}

TEST_CASE("one-bit frames stay exact, even amid a film") {
    const auto film = fixed_camera_film({48, 16}, 3);
    Random random(6);
    for (const Dither method : {Dither::Automatic, Dither::Ordered, Dither::Threshold}) {
        Converter converter({.box = {48, 16}, .dither = method});
        for (const Picture& shaded : film) {
            Bitmap dots = converter.convert(shaded, true);
            for (int frame = 0; frame < 3; ++frame) {
                dots.invert(random.rect_within(dots.size()));
                CHECK(converter.convert(picture_of(dots), true) == dots);
            }
        }
    }
}

TEST_CASE("a cut leaves no ghost of the scene before") {
    const auto ramp = [](int start) {
        return grey_picture({64, 32}, [=](int x, int y) { return start + x + y / 2; });
    };
    CHECK(show({ramp(10), ramp(170)}, true).frames == show({ramp(10), ramp(170)}, false).frames);
}
