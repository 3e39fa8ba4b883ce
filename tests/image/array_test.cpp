#include <fmt/core.h>

#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A disc and a slanted bar. At 32x16, every layout takes the same number of bytes.
Bitmap emblem() {
    Bitmap dots({32, 16});
    for (int y = 0; y < dots.height(); ++y) {
        for (int x = 0; x < dots.width(); ++x) {
            const bool in_disc = (x - 9) * (x - 9) + (y - 7) * (y - 7) < 40;
            dots.set(x, y, in_disc || (x - y / 2 > 18 && x - y / 2 < 23));
        }
    }
    return dots;
}

/// Packs `dots` by the layout's description, apart from the code under test.
std::string values_of(const Bitmap& dots, ArrayLayout layout, const char* spelling = "{:#04x}, ") {
    Bytes bytes(packed_size(dots.size(), layout));
    for (int y = 0; y < dots.height(); ++y) {
        for (int x = 0; x < dots.width(); ++x) {
            const int in_rows = y * ((dots.width() + 7) / 8) + x / 8;
            const int in_columns = x * ((dots.height() + 7) / 8) + y / 8;
            const int in_pages = y / 8 * dots.width() + x;
            const std::array<std::array<int, 2>, 6> places{{{in_rows, 7 - x % 8},
                                                            {in_rows, x % 8},
                                                            {in_columns, 7 - y % 8},
                                                            {in_columns, y % 8},
                                                            {in_pages, y % 8},
                                                            {in_pages, 7 - y % 8}}};
            const auto [index, bit] = places.at(static_cast<std::size_t>(layout));
            bytes[index] |= static_cast<Byte>((dots.get(x, y) ? 1 : 0) << bit);
        }
    }
    std::string text;
    for (const Byte byte : bytes) {
        text += fmt::format(fmt::runtime(spelling), byte);
    }
    return text;
}

std::string array_of(const std::string& name, const Bitmap& dots, ArrayLayout layout) {
    return "const uint8_t " + name + "[] PROGMEM = {\n" + values_of(dots, layout) + "\n};\n";
}

struct Result {
    std::vector<Bitmap> frames;
    std::string warnings;

    bool is_silently(const Bitmap& dots) const {
        return frames == std::vector{dots} && warnings.empty();
    }
};

Result read_source(std::string_view source, ArrayOptions options = {}) {
    Result result;
    options.warn = [&](const std::string& warning) { result.warnings += warning; };
    for (const Picture& picture : read_all_frames(as_bytes(source), options)) {
        result.frames.push_back(dots_of(picture));
    }
    return result;
}

}  // namespace

TEST_CASE("image2cpp's arrays, with or without defines") {
    const Bitmap badge = dots_of(picture_file("array.pbm"), {16, 8});
    for (const char* name : {"array-rows-comment.h", "array-rows-defines.h"}) {
        CHECK(read_source(as_text(picture_file(name))).is_silently(badge));
    }
    const std::string comment = "// 'icon_24x24', 32x16px\n";
    CHECK(read_source(comment + values_of(emblem(), ArrayLayout::RowsMsb)).is_silently(emblem()));
    CHECK(read_source(comment + array_of("icon", emblem(), ArrayLayout::RowsMsb) +
                      "const int all_LEN = 1;\nconst unsigned char* all[1] = {\n\ticon\n};\n")
              .is_silently(emblem()));
}

TEST_CASE("a tool's other settings are found from the picture, and never silently") {
    for (const ArrayLayout layout : all_array_layouts) {
        CAPTURE(name_of(layout));
        const std::string source = "// 'a', 32x16px\n" + array_of("a", emblem(), layout);
        const Result guessed = read_source(source);
        // The order of bits in a row shows too faintly to overrule the tool's default.
        CHECK((guessed.frames == std::vector{emblem()} || layout == ArrayLayout::RowsLsb));
        CHECK(has(guessed.warnings, fmt::format("--layout {}", name_of(layout))) ==
              (layout != ArrayLayout::RowsMsb));
        CHECK(read_source(source, {.layout = layout}).is_silently(emblem()));
    }
}

TEST_CASE("no layout of a small icon is misread in silence") {
    Random random(3);
    for (int round = 0; round < 25; ++round) {
        Bitmap icon({8 * random.between(1, 3), 8 * random.between(1, 2)});
        for (int shape = 0; shape < 3; ++shape) {
            icon.invert(random.rect_within(icon.size()));
        }
        for (const ArrayLayout layout : all_array_layouts) {
            const Result result =
                read_source(fmt::format("// 'a', {}x{}px\n", icon.width(), icon.height()) +
                            array_of("a", icon, layout));
            CAPTURE(icon);
            CAPTURE(name_of(layout));
            CHECK((result.frames == std::vector{icon} || !result.warnings.empty()));
        }
    }
}

TEST_CASE("Adafruit's arrays, in each spelling") {
    for (const char* spelling : {"{:#010b},", "B{:08b}, ", "0X{:02X}U,\r\n", "{}, "}) {
        CAPTURE(std::string(spelling));
        CHECK(read_source("#define SCREEN_WIDTH 128 // in pixels\n#define SCREEN_HEIGHT 64\n"
                          "#define LOGO_HEIGHT 16\n#define LOGO_WIDTH (32)\n"
                          "static const unsigned char PROGMEM logo_bmp[] =\n{ " +
                          values_of(emblem(), ArrayLayout::RowsMsb, spelling) + "};")
                  .is_silently(emblem()));
    }
}

TEST_CASE("LCD Assistant's arrays") {
    const std::string start =
        "//---\n// File generated by LCD Assistant\n//---\n\nconst unsigned char logo [] = {\n";
    const std::string values = values_of(emblem(), ArrayLayout::PagesLsb) + "};";
    CHECK(has(problem_with(as_bytes(start + values)),
              "file:5: logo: the source gives no size for its 64 values\ngive its size in dots "
              "with --array-size"));
    CHECK(read_source(start + values, {.size = Size{32, 16}}).is_silently(emblem()));
    CHECK(read_source(start + "32, 16,\n" + values).is_silently(emblem()));
}

TEST_CASE("the arrays of Noritake's tool") {
    const Bitmap noise = Random(1).bitmap({20, 16});
    CHECK(read_source("/* 20x16 image \"my-logo-64x5\" */\n" +
                      array_of("image_my-logo-64x5", noise, ArrayLayout::ColumnsMsb))
              .is_silently(noise));
}

TEST_CASE("a call that draws an array gives its size and layout") {
    const Bitmap noise = Random(2).bitmap({16, 8});
    const auto sketch = [&](ArrayLayout layout, const std::string& call) {
        return read_source("const int wide = 16, high = 8;\nint notes[] = {440, 880};\n" +
                           array_of("logo", noise, layout) + "void setup() {\n  " + call + "\n}\n");
    };
    CHECK(
        sketch(ArrayLayout::ColumnsMsb, "vfd.GU7000_drawImage_p(16, 8, logo);").is_silently(noise));
    CHECK(sketch(ArrayLayout::RowsLsb, "u8g2.drawXBMP((w() - 16) / 2, 0, wide, high, logo);")
              .is_silently(noise));
    CHECK(
        sketch(ArrayLayout::RowsMsb, "if (on) oled.drawBitmap(0, 0, logo, 16, 8, WHITE);").frames ==
        std::vector{noise});
}

TEST_CASE("XBM files are as they say, however they look") {
    const Bitmap noise = Random(4).bitmap({16, 8});
    CHECK(
        read_source("#define my-logo_width 16\n#define my-logo_height 8\n#define my-logo_x_hot 1\n"
                    "static char my-logo_bits[] = {" +
                    values_of(noise, ArrayLayout::RowsLsb) + "};")
            .is_silently(noise));
    CHECK(read_source(
              "#define a_width 3\n#define a_height 2\nstatic short a_bits[] = {0x0001, 0x0006};")
              .is_silently(art({"#..", ".##"})));
}

TEST_CASE("what the source does not say is asked for") {
    const std::string bare = array_of("logo", emblem(), ArrayLayout::ColumnsMsb);
    CHECK(has(problem_with(as_bytes(bare)), "--array-size"));
    CHECK(has(problem_with(as_bytes(bare), {.size = Size{32, 16}}), "it looks most like columns"));
    CHECK(read_source(bare, {.size = Size{32, 16}, .layout = ArrayLayout::ColumnsMsb})
              .is_silently(emblem()));
    CHECK(has(problem_with(as_bytes("// 32x16 or 64x8\n" + bare)), "it could be 32x16 or 64x8"));
    CHECK(has(problem_with(as_bytes(bare), {.size = Size{8, 8}}),
              "8x8 needs 8 values, but it has 64"));
}

TEST_CASE("several arrays are frames if they have one size") {
    const std::vector frames{emblem(), emblem().inverted()};
    const std::string comment = "// 'f', 32x16px\n";
    const std::string first = values_of(frames[0], ArrayLayout::RowsMsb);
    const std::string second = values_of(frames[1], ArrayLayout::RowsMsb);
    const std::string two =
        comment + "char a[] = {" + first + "};" + comment + "char b[] = {" + second + "};";
    CHECK(read_source(two).frames == frames);
    CHECK(read_source("char a[] = {" + comment + first + comment + second + "};").frames == frames);
    CHECK(read_source(comment + "char a[][64] = {{" + first + "}, {" + second + "}};").frames ==
          frames);
    CHECK(read_source(comment + first + comment + second).frames == frames);

    const std::string three = two + "// 'g', 8x1px\nchar c[] = {0xFF};";
    CHECK(has(problem_with(as_bytes(three)), "choose one with --array a, b or c"));
    CHECK(read_source(three, {.name = "b"}).frames == std::vector{frames[1]});
    CHECK(has(problem_with(as_bytes(three), {.name = "d"}), "no array named 'd'"));
    CHECK(
        has(read_source(two + "char gamma[] = {1, 2, 3};").warnings, "no size is given for gamma"));
}

TEST_CASE("bad arrays are refused with the cause") {
    const auto problem = [](const std::string& values) {
        return problem_with(as_bytes("// 'a', 8x2px\nconst uint16_t a[] = {\n" + values));
    };
    CHECK(has(problem("0x01, 0x02"), "cut short"));
    CHECK(has(problem("0x01,\n0x0G };"), "'0x0G' on line 4 is not a plain number"));
    CHECK(has(problem("0x01, ~0x02 };"), "'~' on line 3"));
    CHECK(has(problem("0x01, 0xF800 };"), "0xf800 is not a value of 8 bits"));
    CHECK(has(problem_with(as_bytes("int main() { return 0; }")), "not a picture"));
}

TEST_CASE("the most arrays that can be frames may each have their own constants and call") {
    std::string source;
    for (int frame = 0; frame < most_frames; ++frame) {
        source += fmt::format(
            "#define f{0}_width 8\n#define f{0}_height 1\nchar f{0}_bits[] = {{{1}}};\n"
            "drawXBM(0, 0, f{0}_width, f{0}_height, f{0}_bits);\n",
            frame, frame % 256);
    }
    const std::vector<Picture> frames = read_all_frames(as_bytes(source));
    REQUIRE(frames.size() == most_frames);
    CHECK(dots_of(frames.at(259)) == art({"##......"}));
}

TEST_CASE("binary values with a line for each row are read as they look") {
    const std::string rows =
        "B11110000,\nB10000000,\nB11100000,\n0b10000000,\nB10000001,\n"
        "B00000000,\nB00000010,\nB00000000 // last\n";
    const Bitmap letter = art({"####....", "#.......", "###.....", "#.......", "#......#",
                               "........", "......#.", "........"});
    const std::string array = "const unsigned char f[] = {\n" + rows + "};\n";
    CHECK(read_source(array).is_silently(letter));
    CHECK(read_source(rows).is_silently(letter));
    CHECK(read_source("#define F_WIDTH 8\n#define F_HEIGHT 8\n" + array).is_silently(letter));
    CHECK(read_source(array, {.size = Size{8, 8}}).is_silently(letter));
    CHECK(read_source("byte f[][8] = {{" + rows + "},\n{" + rows + "}};").frames ==
          std::vector{letter, letter});
    // What is said outright counts for more.
    CHECK(read_source(array + "drawXBM(0, 0, 8, 8, f);").frames.at(0).get(7, 0));
    CHECK(read_source(array, {.layout = ArrayLayout::RowsLsb}).frames.at(0).get(7, 0));
    CHECK(has(problem_with(as_bytes("byte f[] = {B1, B1,\nB1};")), "gives no size"));
    CHECK(has(problem_with(as_bytes("byte f[] = {B1,\n0x01};")), "gives no size"));
}
