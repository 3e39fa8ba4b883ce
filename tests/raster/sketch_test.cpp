#include "vfd/raster/sketch.h"

#include <array>
#include <string>

#include "support/random.h"
#include "support/values.h"
#include "vfd/base/utf8.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string text_of(const Sketch& sketch, SketchStyle style) {
    TextBuffer lines;
    sketch.append_to(lines, style, "<", "│");
    return std::string(lines.text());
}

char32_t character_at(const Bitmap& picture, Point corner, SketchStyle style) {
    const Bitmap cell = picture.crop(Rect::at(corner, {2, 4}));
    if (style == SketchStyle::HalfBlocks) {
        return U" ▀▄█"[cell.row(0)[0] + 2 * cell.row(1)[0]];
    }
    // Unicode's dots 1 to 8.
    const std::array<Point, 8> dots{
        {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
    char32_t character = 0x2800;
    for (std::size_t dot = 0; dot < dots.size(); ++dot) {
        character |= cell.row(dots[dot].y)[dots[dot].x] << dot;
    }
    return character;
}

std::string drawn_dot_by_dot(const Bitmap& picture, SketchStyle style) {
    const Size cell = style == SketchStyle::Braille ? Size{2, 4} : Size{1, 2};
    std::string lines;
    for (int y = 0; y < picture.height(); y += cell.height) {
        lines += '<';
        for (int x = 0; x < picture.width(); x += cell.width) {
            append_utf8(lines, character_at(picture, {x, y}, style));
        }
        lines += "│\n";
    }
    return lines;
}

}  // namespace

TEST_CASE("a sketch shows each dot in its place, at any size and in any packing") {
    Random random(1);
    Sketch sketch;
    for (int round = 0; round < 200; ++round) {
        const SketchStyle style = round % 2 == 0 ? SketchStyle::HalfBlocks : SketchStyle::Braille;
        const Bitmap picture = random.bitmap({random.between(1, 20), random.between(1, 20)});
        sketch.assign(picture);
        CHECK(text_of(sketch, style) == drawn_dot_by_dot(picture, style));

        const Packing packing{random.between(1, 3), random.percent(50), random.percent(50)};
        const Bytes bytes = random.bytes(random.between(3, 60));
        sketch.assign(bytes, packing);
        CHECK(text_of(sketch, style) == drawn_dot_by_dot(unpack(bytes, packing), style));
    }
}

TEST_CASE("a sketch of less than a line is empty") {
    Sketch sketch;
    sketch.assign(Bytes{0xFF}, {.bytes_per_line = 2});
    CHECK(text_of(sketch, SketchStyle::HalfBlocks).empty());
    sketch.assign(Bitmap());
    CHECK(text_of(sketch, SketchStyle::Braille).empty());
}
