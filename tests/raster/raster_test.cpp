#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

TEST_CASE("each mix combines dots by its rule") {
    const auto mixed = [](Mix mix) {
        Bitmap old = art({"##.."});
        old.draw(art({"#.#."}), {}, mix);
        return old;
    };
    CHECK(mixed(Mix::Replace) == art({"#.#."}));
    CHECK(mixed(Mix::Or) == art({"###."}));
    CHECK(mixed(Mix::And) == art({"#..."}));
    CHECK(mixed(Mix::Xor) == art({".##."}));
}

TEST_CASE("drawing clips to the bitmap and to the clip") {
    Bitmap bitmap({3, 2});
    bitmap.draw(Bitmap({9, 9}, true), {-4, -4}, Mix::Replace, {1, 1, 50, 50});
    bitmap.fill({7, 0, 2, 2}, true);
    CHECK(bitmap == art({"...", ".##"}));
    CHECK(bitmap.lit_bounds() == Rect{1, 1, 2, 1});
    CHECK(bitmap.crop({2, 1, 2, 2}) == art({"#.", ".."}));
}

TEST_CASE("a shift stays inside its area") {
    Bitmap bitmap = art({"##.##"});
    bitmap.shift({1, 0, 3, 1}, -1, 0);
    CHECK(bitmap == art({"#.#.#"}));
    CHECK(art({"#."}).magnified(2, 2) == art({"##..", "##.."}));
}

TEST_CASE("a box is WxH or WxH+X+Y") {
    CHECK(parse_rect("96x32+32+0") == Rect{32, 0, 96, 32});
    CHECK(parse_rect("8X4") == Rect{0, 0, 8, 4});
    for (const char* bad : {"", "8", "8x", "0x4", "8x4+1", "8x4+-1+0", "8x4+1+2+3", "8x4 "}) {
        CHECK_FALSE(parse_rect(bad));
    }
}
