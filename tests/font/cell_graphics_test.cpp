#include "vfd/font/cell_graphics.h"

#include <memory>
#include <set>

#include "support/files.h"
#include "support/values.h"
#include "vfd/font/font_file.h"
#include "vfd/font/layout.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Runs `check` with a way to draw lines of cell graphics, in fonts of every kind and two scales.
template <class Check>
void in_every_font(Check check) {
    std::vector<std::unique_ptr<Font>> fonts;
    for (const Face face : {Face::Mini, Face::Small, Face::Large, Face::Tall}) {
        fonts.push_back(std::make_unique<BuiltinFont>(face));
    }
    fonts.push_back(open_font(data_path("../../share/fonts/5x7.bdf")));
    fonts.push_back(open_font(data_path("fonts/console.psf")));
    fonts.push_back(open_font(data_path("fonts/no-chars.bdf")));
    fonts.push_back(open_font("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", {13}));
    for (std::size_t index = 0; index < fonts.size(); ++index) {
        for (const int scale : {1, 3}) {
            CAPTURE(index);
            CAPTURE(scale);
            Shaper shaper(*fonts[index], scale);
            check([&](const std::vector<std::u32string>& lines) {
                const Size box{width_of(shaper.shape(lines.front(), 10000)),
                               shaper.metrics().line_pitch * static_cast<int>(lines.size())};
                return Layout(shaper, {box}).page_of(lines).dots;
            });
        }
    }
}

/// How many separate areas are lit, or dark. Dots that meet only at a corner are separate.
int count_areas(Bitmap dots, bool lit) {
    int areas = 0;
    for (int start = 0; start < dots.width() * dots.height(); ++start) {
        std::vector<Point> open{{start % dots.width(), start / dots.width()}};
        areas += dots.get(open[0].x, open[0].y) == lit ? 1 : 0;
        while (!open.empty()) {
            const auto [x, y] = open.back();
            open.pop_back();
            if (dots.bounds().contains(Point{x, y}) && dots.get(x, y) == lit) {
                dots.set(x, y, !lit);
                open.insert(open.end(), {{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}});
            }
        }
    }
    return areas;
}

}  // namespace

TEST_CASE("blocks fill their cells and complement each other, in every font") {
    in_every_font([](auto draw) {
        CHECK(draw({U"███", U"███"}).inverted().count_lit() == 0);
        CHECK(draw({U"▌▀▘▝▖▗▚▁▏"}).inverted() == draw({U"▐▄▟▙▜▛▞\U0001FB86\U0001FB8B"}));
        const Bitmap sparkline = draw({U"▁▂▃▄▅▆▇█"});
        CHECK(count_areas(sparkline, true) == 1);
        CHECK(sparkline.lit_bounds() == sparkline.bounds());
    });
}

TEST_CASE("box drawing joins up, in every font") {
    in_every_font([](auto draw) {
        // Each is one piece of line around four closed panes.
        for (const Bitmap& table :
             {draw({U"┌─┬─┐", U"├─┼─┤", U"└─┴─┘"}), draw({U"┏━┳━┓", U"┣━╋━┫", U"┗━┻━┛"}),
              draw({U"┏━┯━┓", U"┠─┼─┨", U"┗━┷━┛"})}) {
            const Bitmap framed = table.crop({-1, -1, table.width() + 2, table.height() + 2});
            CHECK(count_areas(framed, true) == 1);
            CHECK(count_areas(framed, false) == 5);
        }
        CHECK(count_areas(draw({U"╔═╦═╗", U"╠═╬═╣", U"╚═╩═╝"}), true) == 5);
        CHECK(count_areas(draw({U"│", U"│", U"│"}), true) == 1);
    });
}

TEST_CASE("single and double lines meet as their characters show") {
    const auto box = [](char32_t character) { return draw_box_lines(character, {5, 5}, 1); };
    CHECK(box(U'╒') == art({".....", "..###", "..#..", "..###", "..#.."}));
    CHECK(box(U'╤') == art({".....", "#####", ".....", "#####", "..#.."}));
    CHECK(box(U'╪') == art({"..#..", "#####", "..#..", "#####", "..#.."}));
    CHECK(box(U'╢') == art({".#.#.", ".#.#.", "##.#.", ".#.#.", ".#.#."}));
    CHECK(box(U'╝') == art({".#.#.", "##.#.", "...#.", "####.", "....."}));
    CHECK(box(U'╭') == art({".....", ".....", "...##", "..#..", "..#.."}));
    CHECK(box(U'╱') == art({"....#", "...#.", "..#..", ".#...", "#...."}));
}

TEST_CASE("no two cell graphics are alike in a cell that has room") {
    constexpr Rect cell{0, 0, 16, 24};
    std::set<std::string> seen;
    const auto is_new = [&](const Bitmap& dots) {
        return seen.insert(doctest::toString(dots).c_str()).second;
    };
    for (char32_t character = U'─'; character <= U'▟'; ++character) {
        REQUIRE(is_block(character) != is_box_lines(character));
        CHECK(is_new(is_block(character) ? draw_block(character, cell)
                                         : draw_box_lines(character, cell.size(), 1)));
    }
    for (char32_t sextant = 0x1FB00; sextant <= 0x1FB3B; ++sextant) {
        CHECK(is_new(draw_block(sextant, cell)));
    }
}

TEST_CASE("quadrants, sextants and braille have their dots where Unicode puts them") {
    CHECK(draw_block(U'▖', {0, 0, 2, 2}) == art({"..", "#."}));
    CHECK(draw_block(U'▜', {0, 0, 2, 2}) == art({"##", ".#"}));
    CHECK(draw_block(U'\U0001FB14', {0, 0, 2, 3}) == art({".#", "#.", "#."}));
    CHECK(draw_block(U'\U0001FB3B', {0, 0, 2, 3}) == art({".#", "##", "##"}));
    CHECK(draw_braille(U'⡓', {2, 4}) == art({"#.", "##", "..", "#."}));
    CHECK(draw_braille(U'⣤', {6, 8}) ==
          art({"......", "......", "......", "......", "##.##.", "......", "##.##.", "......"}));
}

TEST_CASE("a shade has no seam between cells of an odd width") {
    const BuiltinFont font(Face::Large);
    Shaper shaper(font, 1);
    const Bitmap dots =
        Layout(shaper, {{33, 16}}).page_of(std::vector<std::u32string>{U"▒▒▒"}).dots;
    CHECK(count_areas(dots, true) == 33 * 16 / 2);
}
