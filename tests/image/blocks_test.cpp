#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Random blocks inside a dark ring, within a lit margin, like a QR code.
Bitmap code_of(int side, int margin, int seed) {
    Bitmap code({side + 2 * margin, side + 2 * margin}, true);
    code.fill({margin, margin, side, side}, false);
    code.draw(Random(seed).bitmap({side - 2, side - 2}), {margin + 1, margin + 1});
    return code;
}

Picture enlarged(const Bitmap& dots, int side) {
    return grey_picture({side, side}, [&](int x, int y) {
        const auto block = [&](int pixel) { return (2 * pixel + 1) * dots.width() / (2 * side); };
        return dots.get(block(x), block(y)) ? 255 : 0;
    });
}

Bitmap centred(const Bitmap& dots, Size box) {
    Bitmap all(box);
    all.draw(dots, {(box.width - dots.width()) / 2, (box.height - dots.height()) / 2});
    return all;
}

}  // namespace

TEST_CASE("a QR code gets whole dots for each module") {
    const Picture code = read_all_frames(picture_file("qr-hi.png")).at(0);
    Bitmap modules({29, 29});
    for (int y = 0; y < 29; ++y) {
        for (int x = 0; x < 29; ++x) {
            modules.set(x, y, code.colour(3 * x, 3 * y)[0] > 0);
        }
    }
    CHECK(convert(code, {.box = {128, 32}}) == centred(modules, {128, 32}));
    CHECK(convert(code, {.box = {256, 64}, .fit = Fit::Contain}) ==
          centred(modules.magnified(2, 2), {256, 64}));
    CHECK(convert(code, {.box = {64, 64}, .dot_aspect = 1.6}) ==
          centred(modules.magnified(2, 1), {64, 64}));
    CHECK(convert(code, {.box = {64, 32}, .quarter_turns = 1, .invert = true}) ==
          centred(convert(picture_of(modules), {.box = {29, 29}, .quarter_turns = 1}).inverted(),
                  {64, 32}));
}

TEST_CASE("blocks need not be a whole number of pixels") {
    for (const int side : {58, 87, 100, 128, 150, 200, 256, 300, 512}) {
        CAPTURE(side);
        const Bitmap code = code_of(21, 4, side);
        CHECK(convert(enlarged(code, side), {.box = {32, 32}}) == centred(code, {32, 32}));
    }
}

TEST_CASE("a code in pale ink is solid, not outlined") {
    const Bitmap code = code_of(21, 4, 3);
    const Picture pale =
        grey_picture({116, 116}, [&](int x, int y) { return code.get(x / 4, y / 4) ? 255 : 180; });
    CHECK(convert(pale, {.box = {64, 64}}) == centred(code.magnified(2, 2), {64, 64}));
}

TEST_CASE("a plain margin is cut to make blocks fit, or the user is told") {
    const Bitmap code = code_of(25, 4, 1);
    for (const int pixels : {1, 3}) {
        CHECK(convert(picture_of(code.magnified(pixels, pixels)), {.box = {33, 31}}) ==
              code.crop({0, 1, 33, 31}));
    }
    std::string warning;
    convert(picture_of(code.magnified(3, 3)),
            {.box = {140, 16}, .warn = [&](const std::string& text) { warning = text; }});
    CHECK(has(warning, "33x33 blocks"));
}

TEST_CASE("pixel art keeps its size through an animation") {
    Converter converter({.box = {32, 32}});
    const Bitmap busy = Random(2).bitmap({12, 12});
    Bitmap plain({12, 12});
    plain.fill({2, 3, 4, 5}, true);
    for (const Bitmap& frame : {busy, plain, busy}) {
        CHECK(converter.convert(picture_of(frame.magnified(8, 8)), true) ==
              centred(frame.magnified(2, 2), {32, 32}));
    }
    const Picture lines = grey_picture({96, 96}, [](int x, int) { return x == 5 ? 0 : 255; });
    CHECK(converter.convert(lines, true).lit_bounds().height == 32);
}

TEST_CASE("the wide margin of a plain mark is kept") {
    Bitmap mark({64, 64}, true);
    mark.fill({25, 25, 14, 14}, false);
    mark.fill({27, 27, 10, 10}, true);
    for (const int pixels : {1, 2}) {
        CHECK(convert(picture_of(mark.magnified(pixels, pixels)), {.box = {64, 16}}).lit_bounds() ==
              Rect{24, 0, 16, 16});
    }
}

TEST_CASE("shapes that are not on a grid still fill the box") {
    Random random(4);
    for (int round = 0; round < 20; ++round) {
        Bitmap shapes({200, 200}, true);
        for (int shape = 0; shape < 3; ++shape) {
            shapes.invert(random.rect_within({170, 170}).moved(15, 15));
        }
        CHECK(convert(picture_of(shapes), {.box = {64, 32}}).lit_bounds() == Rect{16, 0, 32, 32});
    }
}
