#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

double share_lit(const Bitmap& dots) {
    return static_cast<double>(dots.count_lit()) / (dots.width() * dots.height());
}

}  // namespace

TEST_CASE("each fit places the picture by its rule") {
    const auto place = [](Size size, ConvertOptions options) {
        options.box = {100, 20};
        return convert(picture_of(Bitmap(size, true)), options).lit_bounds();
    };
    CHECK(place({10, 10}, {}) == Rect{45, 5, 10, 10});
    CHECK(place({80, 40}, {}) == Rect{30, 0, 40, 20});
    CHECK(place({10, 10}, {.fit = Fit::Contain, .align = Align::Start}) == Rect{0, 0, 20, 20});
    CHECK(place({10, 10}, {.fit = Fit::Cover}) == Rect{0, 0, 100, 20});
    CHECK(place({1, 3000}, {.fit = Fit::Stretch}) == Rect{0, 0, 100, 20});
    CHECK(place({30, 40}, {.fit = Fit::None, .align = Align::End}) == Rect{70, 0, 30, 20});
    CHECK(place({16, 16}, {.valign = Align::End, .dot_aspect = 1.6}) == Rect{42, 10, 16, 10});
    CHECK(place({30, 4}, {.quarter_turns = 1}) == Rect{48, 0, 3, 20});
}

TEST_CASE("a one-bit picture that fits is untouched by every method") {
    const Bitmap noise = Random(1).bitmap({31, 17});
    for (const Dither method : {Dither::Automatic, Dither::Threshold, Dither::FloydSteinberg,
                                Dither::Atkinson, Dither::Ordered}) {
        CHECK(convert(picture_of(noise), {.box = noise.size(), .dither = method}) == noise);
    }
    CHECK(convert(picture_of(noise), {.box = noise.size(), .invert = true}) == noise.inverted());
    CHECK(convert(picture_of(noise), {.box = {62, 34}, .fit = Fit::Contain}) ==
          noise.magnified(2, 2));
    CHECK(convert(picture_of(noise), {.box = {11, 7}, .fit = Fit::None}) ==
          noise.crop({10, 5, 11, 7}));
}

TEST_CASE("rotation is clockwise") {
    const Picture picture = picture_of(art({"##.", "..."}));
    CHECK(convert(picture, {.box = {2, 3}, .quarter_turns = 1}) == art({".#", ".#", ".."}));
    CHECK(convert(picture, {.box = {3, 2}, .quarter_turns = 2}) == art({"...", ".##"}));
    CHECK(convert(picture, {.box = {2, 3}, .quarter_turns = 3}) == art({"..", "#.", "#."}));
}

TEST_CASE("scaling and dithering keep the amount of light") {
    const Picture chequers =
        grey_picture({256, 256}, [](int x, int y) { return (x + y) % 2 * 255; });
    const Picture mid_grey = grey_picture({64, 64}, [](int, int) { return 128; });
    for (const Dither method : {Dither::Automatic, Dither::FloydSteinberg, Dither::Ordered}) {
        CHECK(share_lit(convert(chequers, {.box = {64, 64}, .dither = method})) ==
              doctest::Approx(0.5).epsilon(0.01));
        CHECK(share_lit(convert(mid_grey, {.box = {64, 64}, .dither = method})) ==
              doctest::Approx(0.216).epsilon(0.01));
    }
    CHECK(share_lit(convert(chequers, {.box = {64, 64}, .dither = Dither::Atkinson})) ==
          doctest::Approx(0.5).epsilon(0.02));
}

TEST_CASE("a threshold is fixed or found") {
    const Picture ramp = grey_picture({256, 1}, [](int x, int) { return x; });
    CHECK(convert(ramp, {.box = {256, 1}, .threshold = 200.0F / 255}).lit_bounds().x == 200);
    const Picture dim = grey_picture({8, 1}, [](int x, int) { return x < 3 ? 10 : 60; });
    CHECK(convert(dim, {.box = {8, 1}, .dither = Dither::Threshold}) == art({"...#####"}));
}

TEST_CASE("the default is crisp for a logo, diffused for a photograph, ordered for a film") {
    const Picture logo = grey_picture(
        {403, 403}, [](int x, int y) { return x > 99 && x < 303 && y > 99 && y < 303 ? 170 : 30; });
    Bitmap square({32, 32});
    square.fill({8, 8, 16, 16}, true);
    CHECK(convert(logo, {.box = {32, 32}}) == square);
    const Picture shaded = grey_picture({128, 64}, [](int x, int y) { return x + 2 * y; });
    CHECK(convert(shaded, {.box = {64, 32}}) ==
          convert(shaded, {.box = {64, 32}, .dither = Dither::FloydSteinberg}));
    CHECK(convert(shaded, {.box = {64, 32}}, true) ==
          convert(shaded, {.box = {64, 32}, .dither = Dither::Ordered}));
}

TEST_CASE("thin lines survive shrinking") {
    const Picture lines = grey_picture({320, 320}, [](int x, int) { return x == 105 ? 255 : 0; });
    CHECK(convert(lines, {.box = {32, 32}, .dither = Dither::Threshold}).lit_bounds() ==
          Rect{10, 0, 1, 32});
}

TEST_CASE("transparent is dark, but one colour on transparency is lit by its alpha") {
    const auto dots = [](std::string_view pixels, bool invert = false) {
        return convert(Picture::from({3, 1}, 4, hex(pixels)), {.box = {3, 1}, .invert = invert});
    };
    CHECK(dots("FFFFFF00 FFFFFFFF 000000FF") == art({".#."}));
    CHECK(dots("FFFFFF00 FFFFFFFF 000000FF", true) == art({"..#"}));
    CHECK(dots("FFFFFF00 000040FF 000040FF") == art({".##"}));
    CHECK(dots("000000FF 000000FF 000000FF") == art({"..."}));
}

TEST_CASE("a logo stays crisp under a JPEG's noise, and after a dim first frame") {
    const auto logo = [](int ground, int mark, int noise) {
        return grey_picture({64, 64}, [=](int x, int y) {
            return (x < 24 ? mark : ground) +
                   (y % 7 == 0 ? (x % 2 * 2 - 1) * (x / 2 % 4 + 4) * noise : 0);
        });
    };
    Bitmap mark({64, 64});
    mark.fill({0, 0, 24, 64}, true);
    CHECK(convert(logo(60, 180, 1), {.box = {64, 64}}) == mark);
    Converter fade({.box = {64, 64}});
    CHECK(fade.convert(logo(5, 30, 0), true).lit_bounds() == Rect{24, 0, 1, 64});
    CHECK(fade.convert(logo(60, 250, 0), true) == mark);
}
