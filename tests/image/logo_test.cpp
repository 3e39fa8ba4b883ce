#include <numeric>

#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr Rgba clear{0, 0, 0, 0};
constexpr Rgba black{0, 0, 0, 255};
constexpr Rgba white{255, 255, 255, 255};
constexpr Rgba grey{128, 128, 128, 255};
constexpr Rgba red{224, 32, 32, 255};
constexpr Rgba yellow{255, 204, 0, 255};
constexpr Rgba navy{0, 0, 96, 255};

constexpr Size logo_size{64, 32};
constexpr Rect mark_area{13, 13, 7, 7};
constexpr Rect word_area{38, 9, 20, 13};

bool in_disc(int x, int y, int radius = 13) {
    return (x - 16) * (x - 16) + (y - 16) * (y - 16) < radius * radius;
}

template <class Colour>
Picture painted(Colour colour_at) {
    Bytes pixels;
    for (int y = 0; y < logo_size.height; ++y) {
        for (int x = 0; x < logo_size.width; ++x) {
            append(pixels, colour_at(x, y));
        }
    }
    return Picture::from(logo_size, 4, std::move(pixels));
}

/// A disc with a mark on it, and a word beside it.
Picture logo(Rgba background, Rgba disc, Rgba mark, Rgba word) {
    return painted([&](int x, int y) {
        if (mark_area.contains(Point{x, y})) {
            return mark;
        }
        if (word_area.contains(Point{x, y})) {
            return word;
        }
        return in_disc(x, y) ? disc : background;
    });
}

std::vector<int> every_pixel(int count) {
    std::vector<int> pixels(count);
    std::iota(pixels.begin(), pixels.end(), 0);
    return pixels;
}

}  // namespace

TEST_CASE("the same logo comes out whole on transparency and on white") {
    const Picture on_clear = read_all_frames(picture_file("logo-red-black-clear.png")).at(0);
    const Picture on_white = read_all_frames(picture_file("logo-yellow-black-white.png")).at(0);
    const Bitmap lit = dots_of(on_clear);
    const Bitmap dark = dots_of(on_white).inverted();
    const Bitmap inverted = convert(on_white, {.box = on_white.size, .invert = true});
    int wrong = 0;
    for (int y = 0; y < on_clear.size.height; ++y) {
        for (int x = 0; x < on_clear.size.width; ++x) {
            // A pixel that is about half covered may go either way.
            const int alpha = on_clear.colour(x, y)[3];
            for (const Bitmap* dots : {&lit, &dark, &inverted}) {
                wrong += std::abs(alpha - 128) > 16 && dots->get(x, y) != (alpha > 128) ? 1 : 0;
            }
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("a smooth logo that was enlarged into blocks is drawn as the original is") {
    const Picture original = read_all_frames(picture_file("logo-yellow-black-white.png")).at(0);
    const Picture enlarged = redraw_blocks(original, {every_pixel(96), every_pixel(32)}, 5);
    CHECK(convert(enlarged, {.box = original.size}) == dots_of(original));
}

TEST_CASE("each shape of a logo is the opposite of what it lies on") {
    const Bitmap whole = dots_of(logo(black, white, black, white));
    CHECK(dots_of(logo(clear, red, white, black)) == whole);
    CHECK(dots_of(logo(clear, black, white, black)) == whole);
    CHECK(dots_of(logo(clear, navy, red, black)) == whole);
    CHECK(dots_of(logo(black, navy, black, white)) == whole);
    CHECK(dots_of(logo(black, yellow, white, yellow)) == whole);
    CHECK(dots_of(logo(white, yellow, black, black)) == whole.inverted());
    CHECK(dots_of(logo(white, navy, black, grey)) == whole.inverted());
    CHECK(convert(logo(clear, red, white, black), {.box = {32, 16}}) ==
          convert(picture_of(whole), {.box = {32, 16}}));
}

TEST_CASE("strokes one pixel wide are kept") {
    const Bitmap dots = dots_of(painted([](int x, int y) {
        if (word_area.contains(Point{x, y}) && x % 3 == 0) {
            return black;
        }
        return in_disc(x, y) ? red : clear;
    }));
    CHECK(dots.crop(word_area).count_lit() == 7 * word_area.height);
}

TEST_CASE("light stays lit where that loses no shape") {
    const auto outlined = [](Rgba outside) {
        return dots_of(painted([=](int x, int y) {
            if (in_disc(x, y, 11)) {
                return white;
            }
            return in_disc(x, y) ? black : outside;
        }));
    };
    CHECK(outlined(clear) == outlined(black));
    const auto on_panel = [](Rgba outside) {
        return dots_of(painted([=](int x, int y) {
            if (mark_area.contains(Point{x, y})) {
                return white;
            }
            return x > 3 && x < 50 && y > 3 && y < 28 ? black : outside;
        }));
    };
    CHECK(on_panel(clear) == on_panel(black));
    CHECK_FALSE(
        convert(logo(clear, red, red, black), {.box = logo_size, .threshold = 0.2F}).get(40, 12));
}
