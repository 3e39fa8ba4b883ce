#include "support/files.h"
#include "support/values.h"
#include "vfd/image/convert.h"
#include "vfd/image/picture_reader.h"
#include "vfd/image/screen_output.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Bitmap letter_f() {
    return art({"#####.", "#.....", "###...", "#....#"});
}

Bytes picture_file(const std::string& name) {
    return read_file(data_path("pictures/" + name));
}

std::vector<Picture> read_all_frames(ByteSpan file) {
    MemorySource source(file, "file", 7);
    PictureReader reader(source);
    std::vector<Picture> frames;
    while (auto picture = reader.next()) {
        frames.push_back(std::move(*picture));
    }
    return frames;
}

Bitmap dots_of(ByteSpan file, Size box = {6, 4}) {
    return Converter({.box = box}).convert(read_all_frames(file).at(0), false);
}

std::string problem_with(ByteSpan file) {
    return error_from([&] { read_all_frames(file); });
}

}  // namespace

TEST_CASE("light is lit in every format, and a cut file of any is refused") {
    for (const char* name : {"f.png", "f-16-bit.png", "f-black-icon.png", "f.gif", "f.bmp", "f.tga",
                             "f-rle.tga", "f-times-8.jpg", "f-progressive.jpg"}) {
        CAPTURE(std::string(name));
        const Bytes file = picture_file(name);
        CHECK(dots_of(file) == letter_f());
        // A BMP's rows end in padding, which holds no picture.
        for (std::size_t size = 0; size + 2 < file.size(); ++size) {
            CAPTURE(size);
            REQUIRE_THROWS_AS(read_all_frames(ByteSpan(file).first(size)), InputError);
        }
    }
}

TEST_CASE("the PNM family and XBM") {
    CHECK(dots_of(as_bytes("P1\n# c\n6 4\n000001\n0 1 1 1 1 1\r\n000111 011110")) == letter_f());
    CHECK(dots_of(hex("EF BB BF 'P1 2 1 0 1'"), {2, 1}) == art({"#."}));
    CHECK(has(problem_with(hex("FF FE 'P' 00 '1' 00")), "iconv"));
    CHECK(dots_of(hex("'P4 6 4 ' 04 7C 1C 78")) == letter_f());
    CHECK(dots_of(as_bytes("P2 2 1 15 15 0"), {2, 1}) == art({"#."}));
    CHECK(dots_of(as_bytes("P3 2 1 1 0 0 0 1 1 1"), {2, 1}) == art({".#"}));
    CHECK(dots_of(hex("'P5 2 1 65535 ' FF FF 00 FF"), {2, 1}) == art({"#."}));
    CHECK(dots_of(hex("'P6 1 1 255 ' 20 20 20"), {1, 1}) == art({"."}));
    CHECK(dots_of(as_bytes("/* f */\r\n#define f_width 6\n#define f_height 4\nstatic char f_bits[] "
                           "= {\n0x1F, 0x01, /* } */ 7, 0x21, };")) == letter_f());
}

TEST_CASE("a stream or a GIF is frames") {
    CHECK(read_all_frames(hex("'P4 1 1 ' 00 0A 'P5 1 1 255 ' 0A 'P1 1 1 0' 0A")).size() == 3);
    const std::vector<Picture> frames = read_all_frames(picture_file("moving.gif"));
    REQUIRE(frames.size() == 4);
    CHECK(frames[0].delay == 50ms);
    CHECK(frames[1].delay == 100ms);
    CHECK(Converter({.box = {6, 4}}).convert(frames[1], true) == letter_f().inverted());
    CHECK(Converter({.box = {6, 4}}).convert(frames[3], true) ==
          art({"#....#", "###...", "#.....", "#####."}));
}

TEST_CASE("all eight EXIF orientations, in either byte order") {
    const std::array<Point, 8> lone_dot{
        {{5, 3}, {0, 3}, {0, 0}, {5, 0}, {3, 5}, {0, 5}, {0, 0}, {3, 0}}};
    const std::array<Point, 8> dark_corner{
        {{5, 0}, {0, 0}, {0, 3}, {5, 3}, {0, 5}, {3, 5}, {3, 0}, {0, 0}}};
    for (int value = 1; value <= 8; ++value) {
        CAPTURE(value);
        const std::string digit = std::to_string(value);
        const Bytes exif =
            hex(value % 2 == 0
                    ? "FF E1 00 1E 'Exif' 0000 'MM' 002A 00000008 0001 0112 0003 00000001 000" +
                          digit + "0000"
                    : "FF E1 00 1E 'Exif' 0000 'II' 2A00 08000000 0100 1201 0300 01000000 0" +
                          digit + "000000");
        Bytes file = picture_file("f-times-8.jpg");
        file.insert(file.begin() + 2, exif.begin(), exif.end());
        const Bitmap dots = dots_of(file, value <= 4 ? Size{6, 4} : Size{4, 6});
        CHECK(dots.count_lit() == 11);
        CHECK(dots.get(lone_dot[value - 1].x, lone_dot[value - 1].y));
        CHECK_FALSE(dots.get(dark_corner[value - 1].x, dark_corner[value - 1].y));
    }
}

TEST_CASE("bad pictures are refused with the cause") {
    Bytes flipped = picture_file("f.png");
    flipped[flipped.size() - 20] ^= 1;
    CHECK(has(problem_with(flipped), "damaged PNG"));
    CHECK(has(problem_with(as_bytes("P4 8 2 x")), "cut short"));
    CHECK(has(problem_with(as_bytes("P2 1 1 3 4")), "above its maximum"));
    CHECK(has(problem_with(as_bytes("P1 1 1 0 junk")), "not another image"));
    CHECK(has(problem_with(as_bytes("#define a_width 8\n#define a_height 2\nchar a[] = {1};")),
              "needs 2 values"));
    CHECK(has(problem_with(as_bytes("<?xml?><svg>")),
              "SVG files cannot be read\nconvert it on the way: rsvg-convert"));
    CHECK(has(problem_with(hex("'RIFF1234WEBPVP8 '")), "WebP"));
    CHECK(has(problem_with({}), "empty"));
}

TEST_CASE("sizes over the limits are refused from the header alone") {
    CHECK(has(problem_with(as_bytes("P5 99999999999999 1 255 ")), "too large"));
    CHECK(has(problem_with(as_bytes("P6 30000 30000 255 ")), "too large"));
    CHECK(has(problem_with(hex("89 'PNG' 0D0A1A0A 0000000D 'IHDR' 00100000 00100000 08 02")),
              "too large"));
    CHECK(has(problem_with(hex("'GIF89a' FFFF FFFF 00 00 00 3B")), "too large"));
    Bytes many = hex("'GIF89a' 0100 0100 00 00 00");
    for (int frame = 0; frame <= most_frames; ++frame) {
        append(many, hex("2C 0000 0000 0100 0100 00 02 00"));
    }
    many.push_back(';');
    CHECK(has(problem_with(many), "20001 frames"));
}

TEST_CASE("a screen is written as PBM, PNG and text") {
    CHECK(to_pbm(letter_f()) == hex("'P4' 0A '6 4' 0A 04 7C 1C 78"));
    CHECK(to_terminal_text(letter_f(), {}) == "┌──────┐\n│█▀▀▀▀ │\n│█▀▀  ▄│\n└──────┘\n");
    CHECK(to_terminal_text(letter_f(), {.columns = 7}) == "┌───┐\n│⡯⠍⢁│\n└───┘\n");
    const Picture glass = read_all_frames(to_glass_png(art({"#."}), 1.6, 1)).at(0);
    CHECK(glass.size == Size{37, 35});
    CHECK(glass.pixel(15, 17)[1] > 200);
    CHECK(glass.pixel(21, 17)[1] < 80);
}

TEST_CASE("a GIF's frames are disposed of as they ask") {
    // On 3x1 pixels: all white; a black one at the left; a black one at the right.
    const auto last_frame = [](const std::string& disposal_flags) {
        const Bytes file =
            hex("'GIF89a' 0300 0100 80 00 00 000000 FFFFFF 2C 0000 0000 0300 0100 00 02 02 4C52 00"
                " 21 F9 04 " +
                disposal_flags +
                " 0000 00 00 2C 0000 0000 0100 0100 00 02 02 4401 00"
                " 21 F9 04 00 0000 00 00 2C 0200 0000 0100 0100 00 02 02 4401 00 3B");
        const Picture frame = std::move(read_all_frames(file).back());
        return Bytes{frame.pixel(0, 0)[0], frame.pixel(0, 0)[3], frame.pixel(1, 0)[0]};
    };
    CHECK(last_frame("04") == hex("00 FF FF"));  // Kept.
    CHECK(last_frame("08") == hex("00 00 FF"));  // Cleared.
    CHECK(last_frame("0C") == hex("FF FF FF"));  // Undone.
}

TEST_CASE("joined files and compressed BMP are named") {
    for (const char* name : {"f.png", "f-times-8.jpg"}) {
        Bytes two = picture_file(name);
        append(two, picture_file(name));
        CHECK(has(problem_with(two), "files are joined"));
    }
    Bytes bmp = picture_file("f.bmp");
    bmp[30] = 1;
    CHECK(has(problem_with(bmp), "compressed BMP"));
}
