#include <utility>

#include "image/pictures.h"
#include "vfd/image/screen_output.h"

using namespace vfd;
using namespace vfd::test;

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
    CHECK(has(problem_with(many), "limit of 20000 frames"));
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

TEST_CASE("a TGA may start in any corner") {
    const auto with_origin = [](const std::string& descriptor) {
        return dots_of(
            hex("00 00 03 0000 0000 00 0000 0000 0200 0200 08" + descriptor + "FF 00 00 00"),
            {2, 2});
    };
    CHECK(with_origin("00") == art({"..", "#."}));
    CHECK(with_origin("10") == art({"..", ".#"}));
    CHECK(with_origin("20") == art({"#.", ".."}));
    CHECK(with_origin("30") == art({".#", ".."}));
    CHECK(has(error_from([&] { with_origin("40"); }), "interleaved TGA files cannot be read"));
    CHECK(dots_of(picture_file("tga-top-right.tga"), {32, 12}) ==
          dots_of(picture_file("f7.pbm"), {32, 12}));
}

TEST_CASE("a TGA whose alpha is all 0 is opaque") {
    CHECK(dots_of(hex("00 00 02 0000 0000 00 0000 0000 0200 0100 20 00 FFFFFF00 00000000"),
                  {2, 1}) == art({"#."}));
}

TEST_CASE("joined files are frames") {
    CHECK(read_all_frames(picture_file("joined.bmp")).size() == 2);
    const std::vector<std::string> names{"f.png", "f-times-8.jpg", "f-progressive.jpg", "f.gif",
                                         "f.bmp", "f.tga",         "f-rle.tga"};
    for (const std::string& first : names) {
        for (const std::string& second : names) {
            CAPTURE(first);
            CAPTURE(second);
            Bytes both = picture_file(first);
            append(both, picture_file(second));
            const auto frames = read_all_frames(both);
            REQUIRE(frames.size() == 2);
            CHECK(convert(frames[1], {.box = {6, 4}}) == letter_f());
            both.resize(both.size() - 5);
            CHECK(has(problem_with(both), "cut short"));
        }
    }
}

TEST_CASE("what may follow a picture, or lie between two") {
    const auto frames_with = [](const char* name, std::string_view between, int copies) {
        Bytes file;
        for (int copy = 0; copy < copies; ++copy) {
            append(file, picture_file(name));
            append(file, hex(between));
        }
        return read_all_frames(file).size();
    };
    CHECK(frames_with("f.bmp", "00 00", 3) == 3);
    CHECK(frames_with("f.gif", "0D 0A", 3) == 3);
    CHECK(frames_with("f-times-8.jpg", "0D 0A '--frame' 0D 0A 'Content-Type: image/jpeg' 0D0A 0D0A",
                      3) == 3);
    CHECK(frames_with("f.tga", "00000000 00000000 'TRUEVISION-XFILE.' 00", 3) == 3);
    CHECK(frames_with("f.png", "01 FE 'notes of an editor'", 1) == 1);
    CHECK(has(error_from([&] { frames_with("f.gif", "21 F9 04 05 0000 00 00", 1); }),
              "not another image"));
    Bytes stream = picture_file("joined.bmp");
    append(stream, hex("01 FE 80 80"));
    CHECK(has(problem_with(stream), "not another image"));
}

TEST_CASE("a camera's previews are not frames, but a second photograph is") {
    const auto jpeg_with = [](const std::string& segments) {
        Bytes file = picture_file("f-times-8.jpg");
        const Bytes added = hex(segments);
        file.insert(file.begin() + 2, added.begin(), added.end());
        return file;
    };
    const std::string exif = "FF E1 00 12 'Exif' 0000 'MM' 002A 00000008 0000";
    const std::string two_images =
        "FF E2 00 1C 'MPF' 00 'MM' 002A 00000008 0001 B001 0004 00000001 00000002";
    const auto frames_in = [&](std::initializer_list<std::string> images) {
        Bytes file;
        for (const std::string& segments : images) {
            append(file, jpeg_with(segments));
        }
        return read_all_frames(file).size();
    };
    CHECK(frames_in({exif, ""}) == 1);
    CHECK(frames_in({exif, exif}) == 2);
    CHECK(frames_in({exif + two_images, exif}) == 1);
    CHECK(frames_in({exif + two_images, "", exif + two_images, ""}) == 2);
}

TEST_CASE("a file from a live pipe is drawn without waiting for the next") {
    struct LivePipe final : ByteSource {
        Bytes written;
        bool was_read = false;
        std::string label = "pipe";

        const std::string& name() const override { return label; }
        bool wait(Duration /*patience*/) override { return !was_read; }
        ByteSpan read_some() override {
            REQUIRE_FALSE(std::exchange(was_read, true));
            return written;
        }
    };
    for (const char* name :
         {"f.png", "f-times-8.jpg", "f.gif", "f.bmp", "rle8-default.bmp", "f7.pbm"}) {
        LivePipe pipe;
        pipe.written = picture_file(name);
        append(pipe.written, hex("0D 0A"));
        PictureReader reader(pipe);
        CHECK(reader.next());
        CHECK_FALSE(reader.has_next_at_hand());
        CHECK(reader.goes_on(1ms));
    }
}
