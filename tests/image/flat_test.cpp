#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr Rgba clear{0, 0, 0, 0};
constexpr Rgba black{0, 0, 0, 255};
constexpr Rgba white{255, 255, 255, 255};
constexpr Rgba dim{48, 48, 48, 255};
constexpr Rgba green{0, 255, 0, 255};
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

Picture stored(const std::string& name) {
    return read_all_frames(picture_file(name)).at(0);
}

/// The lengths of the runs of `lit` dots along row `y`.
std::vector<int> runs_in(const Bitmap& dots, int y, bool lit = true) {
    std::vector<int> runs;
    for (int x = 0; x < dots.width(); ++x) {
        if (dots.get(x, y) == lit) {
            if (x == 0 || dots.get(x - 1, y) != lit) {
                runs.push_back(0);
            }
            ++runs.back();
        }
    }
    return runs;
}

/// How many shapes on row `y` are solid, and how many are hollow.
std::array<int, 2> solid_and_hollow(const Bitmap& dots, int y) {
    const std::vector<int> runs = runs_in(dots, y);
    const int walls = static_cast<int>(std::count(runs.begin(), runs.end(), 1));
    return {static_cast<int>(runs.size()) - walls, walls / 2};
}

/// Ten segments, `width` pixels wide and two apart.
Picture meter(int reading, int width, Rgba on, Rgba off, Rgba ground) {
    return painted([&](int x, int y) {
        const int segment = (x - 2) / (width + 2);
        if (x < 2 || y < 2 || y >= 30 || segment >= 10 || (x - 2) % (width + 2) >= width) {
            return ground;
        }
        return segment < reading ? on : off;
    });
}

}  // namespace

TEST_CASE("a meter shows its reading") {
    CHECK(solid_and_hollow(dots_of(stored("meter.png")), 16) == std::array{4, 6});
    CHECK(solid_and_hollow(dots_of(stored("meter-other.png")), 16) == std::array{7, 3});
    for (int reading = 0; reading <= 10; ++reading) {
        CAPTURE(reading);
        const Bitmap dots = dots_of(meter(reading, 4, green, dim, black));
        CHECK(solid_and_hollow(dots, 16) == std::array{reading, 10 - reading});
        CHECK(dots_of(meter(reading, 4, red, dim, black)) == dots);
        CHECK(dots_of(meter(reading, 4, {0, 0, 255, 255}, dim, black)) == dots);
        CHECK(dots_of(meter(reading, 4, black, {0, 0, 0, 90}, clear)) == dots);
        CHECK(dots_of(meter(reading, 4, navy, {208, 208, 208, 255}, white)) == dots.inverted());
        CHECK(dots_of(meter(reading, 4, yellow, {208, 208, 208, 255}, white)) == dots.inverted());
    }
}

TEST_CASE("a meter whose colours come out alike gets a warning, and a logo none") {
    const auto warning_for = [](const Picture& picture) {
        std::string warning;
        convert(picture, {.box = picture.size, .warn = [&](const auto& text) { warning = text; }});
        return warning;
    };
    CHECK(has(warning_for(meter(1, 4, green, dim, clear)), "--threshold"));
    CHECK(has(warning_for(meter(4, 4, green, white, black)), "--threshold"));
    CHECK(warning_for(meter(4, 4, green, dim, black)).empty());
    CHECK(warning_for(stored("logo-red-black-clear.png")).empty());
}

TEST_CASE("a black word beside a shaded emblem on transparency is outlined") {
    const Picture picture = painted([](int x, int y) {
        const auto level = static_cast<Byte>(8 * y);
        return in_disc(x, y)                     ? Rgba{level, level, 255, 255}
               : word_area.contains(Point{x, y}) ? black
                                                 : clear;
    });
    CHECK(dots_of(picture).crop(word_area).count_lit() >= 2 * (20 + 13) - 4);
    CHECK(convert(picture, {.box = logo_size, .dither = Dither::Ordered})
              .crop(word_area)
              .count_lit() == 0);
}

TEST_CASE("a dimmed segment that is too narrow to be hollow is dotted") {
    const Bitmap dots = dots_of(meter(3, 2, green, dim, black));
    CHECK(runs_in(dots, 16) == std::vector{2, 2, 2, 1, 1, 1, 1, 1, 1, 1});
}

TEST_CASE("a progress bar is filled as far as it has got, in an outlined track") {
    for (const auto& [name, share] :
         {std::pair{"progress.png", 0.4}, {"progress-other.png", 0.7}}) {
        const Bitmap dots = dots_of(stored(name));
        const std::vector<int> dark = runs_in(dots, 16, false);
        REQUIRE(dark.size() == 2);
        CHECK(std::abs(dark.front() - share * dots.inverted().lit_bounds().width) <= 1);
        CHECK(dark.back() == 1);
    }
}

TEST_CASE("faint signal bars are hollow") {
    CHECK(solid_and_hollow(dots_of(stored("signal.png")), 29) == std::array{1, 3});
    const Bitmap none = dots_of(stored("signal-other.png"));
    CHECK(solid_and_hollow(none, 29) == std::array{0, 4});
    CHECK(solid_and_hollow(none, 31) == std::array{4, 0});
}

TEST_CASE("highlighted text keeps every letter") {
    const Picture marked = stored("highlight.png");
    // Red is as high in the yellow as in the white.
    const Picture plain =
        grey_picture(marked.size, [&](int x, int y) { return marked.colour(x, y)[0]; });
    const Bitmap letters = convert(plain, {.box = {128, 32}}).inverted();
    Bitmap dark = convert(marked, {.box = {128, 32}}).inverted();
    const int highlight = dark.count_lit() - letters.count_lit();
    CHECK(highlight > 60);
    CHECK(highlight < 130);
    dark.draw(letters, {}, Mix::And);
    CHECK(dark.count_lit() >= letters.count_lit() - 2);
}

TEST_CASE("a plot keeps its curves, though they are far thinner than a dot") {
    const Picture plot = stored("plot.png");
    const Bitmap dots = convert(plot, {.box = {32, 32}});
    CHECK(dots.count_lit() > 32 * 32 * 3 / 4);
    int missed = 0;
    for (int y = 0; y < plot.size.height; ++y) {
        for (int x = 0; x < plot.size.width; ++x) {
            const Rgba colour = plot.colour(x, y);
            if (colour[0] != colour[1]) {
                missed += dots.crop({x / 25 - 1, y / 25 - 1, 3, 3}).count_lit() == 9 ? 1 : 0;
            }
        }
    }
    CHECK(missed == 0);
}

TEST_CASE("a faint grid does not make one gradient of a plot's page and panel") {
    const Picture plot = grey_picture({150, 150}, [](int x, int y) {
        const bool is_page = x < 45 || y < 45;
        return x == y ? 0 : is_page ? 255 : x == 80 ? 245 : 235;
    });
    const auto palette = FlatPalette::of(plot);
    REQUIRE(palette);
    CHECK(palette->colours().size() == 3);
}

TEST_CASE("a pie keeps its slices") {
    const Bitmap dots = convert(stored("pie.png"), {.box = {32, 32}});
    constexpr int steps = 200;
    const auto is_lit_on_circle = [&](int step) {
        const double angle = 2 * std::numbers::pi * step / steps;
        return dots.get(static_cast<int>(16 + 10 * std::cos(angle)),
                        static_cast<int>(16 + 10 * std::sin(angle)));
    };
    int lines = 0;
    for (int step = 0; step < steps; ++step) {
        lines += is_lit_on_circle(step + 1) && !is_lit_on_circle(step) ? 1 : 0;
    }
    CHECK(lines == 5);
}

TEST_CASE("a logo is solid on transparency, and on white its pale part is outlined") {
    const Picture on_clear = stored("logo-red-black-clear.png");
    const Bitmap lit = dots_of(on_clear);
    int wrong = 0;
    for (int y = 0; y < on_clear.size.height; ++y) {
        for (int x = 0; x < on_clear.size.width; ++x) {
            // A pixel that is about half covered may go either way.
            const int alpha = on_clear.colour(x, y)[3];
            wrong += std::abs(alpha - 128) > 32 && lit.get(x, y) != (alpha > 128) ? 1 : 0;
        }
    }
    CHECK(wrong == 0);
    const Picture on_white = stored("logo-yellow-black-white.png");
    const Bitmap dark = dots_of(on_white).inverted();
    CHECK(dark.lit_bounds() == lit.lit_bounds());
    CHECK(runs_in(dark.crop({0, 0, 32, 32}), 16) == std::vector{1, 1});
    CHECK(convert(on_white, {.box = on_white.size, .invert = true}) == dark);
}

TEST_CASE("a smooth logo that was enlarged into blocks is drawn as the original is") {
    const Picture original = stored("logo-yellow-black-white.png");
    const Picture enlarged = redraw_blocks(original, {every_pixel(96), every_pixel(32)}, 5);
    CHECK(convert(enlarged, {.box = original.size}) == dots_of(original));
}

TEST_CASE("a logo loses no part, whatever its colours") {
    const std::array colours{black, white, red, yellow, navy, dim};
    for (const Rgba ground : {clear, black, white}) {
        for (const Rgba disc : colours) {
            for (const Rgba mark : colours) {
                if (disc == ground || mark == disc || mark == ground) {
                    continue;
                }
                const Bitmap dots = dots_of(logo(ground, disc, mark, mark));
                // Across the left edge of the disc, of the mark and of the word.
                for (const int x : {4, mark_area.x, word_area.x}) {
                    const int lit = dots.crop({x - 2, 16, 4, 1}).count_lit();
                    CHECK((lit > 0 && lit < 4));
                }
            }
        }
    }
}

TEST_CASE("the blends along a smooth edge are not taken for a grey that the picture has") {
    const Bitmap dots = dots_of(painted([](int x, int y) {
        if (word_area.contains(Point{x, y})) {
            return dim;
        }
        return x < 10 ? black : x == 10 ? dim : x < 20 ? white : black;
    }));
    CHECK(dots.crop({0, 0, 30, 32}).lit_bounds() == Rect{11, 0, 9, 32});
}

TEST_CASE("a gentle gradient gets no contours") {
    const Bitmap dots = dots_of(painted([](int x, int y) {
        return in_disc(x, y) ? Rgba{255, static_cast<Byte>(200 + 2 * y), 0, 255} : black;
    }));
    CHECK(dots == dots_of(logo(black, white, white, black)));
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

TEST_CASE("a clear margin does not make black and white alike") {
    const auto chequers = [](Rgba margin) {
        return dots_of(painted([=](int x, int y) {
            if (!Rect{4, 4, 56, 24}.contains(Point{x, y})) {
                return margin;
            }
            return (x / 4 + y / 4) % 2 == 0 ? white : black;
        }));
    };
    constexpr Rect inside{5, 5, 54, 22};
    CHECK(chequers(clear).crop(inside) == chequers(black).crop(inside));
}

TEST_CASE("a dither or a threshold that is given draws no boundary") {
    const Picture picture = stored("meter.png");
    const auto shapes = [&](ConvertOptions options) {
        options.box = picture.size;
        return solid_and_hollow(convert(picture, options), 16);
    };
    CHECK(shapes({.dither = Dither::Threshold}) == std::array{4, 0});
    CHECK(shapes({.threshold = 0.5F}) == std::array{4, 0});
    CHECK(shapes({.threshold = 0.1F}) == std::array{10, 0});
    const Grey grey = resample(Light(picture, false), picture.size, Rect::at({}, picture.size));
    for (const Dither method : {Dither::FloydSteinberg, Dither::Atkinson, Dither::Ordered}) {
        CHECK(convert(picture, {.box = picture.size, .dither = method}) == dither(grey, method, 0));
    }
}
