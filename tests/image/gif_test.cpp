#include "image/pictures.h"
#include "vfd/image/formats/lzw.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A file with a black and white palette, whose background colour is white.
Bytes gif_of(const std::string& canvas, const std::string& blocks) {
    return hex("'GIF89a'" + canvas + "80 01 00 000000 FFFFFF" + blocks + "3B");
}

Bitmap painted_part(const Picture& frame) {
    Bitmap painted(frame.size);
    for (int y = 0; y < frame.size.height; ++y) {
        for (int x = 0; x < frame.size.width; ++x) {
            painted.set(x, y, frame.colour(x, y)[3] != 0);
        }
    }
    return painted;
}

}  // namespace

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

TEST_CASE("canvas that no frame has painted is transparent") {
    const Picture dot = read_all_frames(picture_file("gif-bgindex.gif")).at(0);
    CHECK(painted_part(dot).lit_bounds() == Rect{3, 3, 1, 1});
    const auto frames = read_all_frames(picture_file("ffmpeg-white-on-clear.gif"));
    REQUIRE(frames.size() == 5);
    CHECK(dots_of(frames[0]).lit_bounds() == Rect{4, 4, 9, 13});
    CHECK(dots_of(frames[2]).lit_bounds() == Rect{24, 4, 9, 13});
    CHECK(dots_of(frames[4]).lit_bounds() == Rect{44, 4, 9, 13});
}

TEST_CASE("the clear code and the end code may be left out") {
    // The codes are 1, then 6 for "1 1", in three bits each.
    CHECK(unpack_lzw(hex("31"), 2, 3) == hex("01 01 01"));
    CHECK(dots_of(gif_of("0300 0100", "2C 0000 0000 0300 0100 00 02 01 31 00"), {3, 1}) ==
          art({"###"}));
}

TEST_CASE("a full table of codes is kept until a clear code") {
    const Bytes indices = Random(5).bytes(5000);
    Bytes codes;
    std::uint32_t bits = 0;
    int held = 0;
    int width = 9;
    int highest_code = 257;
    for (const Byte index : indices) {
        bits |= std::uint32_t{index} << held;
        for (held += width; held >= 8; held -= 8, bits >>= 8) {
            codes.push_back(static_cast<Byte>(bits));
        }
        if (++highest_code == 1 << width && width < 12) {
            ++width;
        }
    }
    codes.push_back(static_cast<Byte>(bits));
    CHECK(unpack_lzw(codes, 8, indices.size()) == indices);
}

TEST_CASE("what is past the edge of the canvas is left out") {
    const auto with_frame_at = [](const std::string& canvas, const std::string& place) {
        return painted_part(
            read_all_frames(gif_of(canvas, "2C" + place + "0300 0100 00 02 02 8C0B 00")).at(0));
    };
    CHECK(with_frame_at("0200 0200", "0100 0100") == art({"..", ".#"}));
    CHECK(with_frame_at("0200 0200", "0900 0000") == art({"..", ".."}));
    CHECK(with_frame_at("0200 0200", "0000 0200") == art({"..", ".."}));
    CHECK(with_frame_at("0000 0000", "0100 0000") == art({".###"}));
}

TEST_CASE("interlaced rows go to their places") {
    // The first three of six rows are white.
    CHECK(dots_of(gif_of("0100 0600", "2C 0000 0000 0100 0600 40 02 03 8C0108 00"), {1, 6}) ==
          art({"#", ".", "#", ".", "#", "."}));
}

TEST_CASE("a frame that lacks pixels or colours is refused") {
    CHECK(has(problem_with(gif_of("0900 0100", "2C 0000 0000 0900 0100 00 02 02 8C0B 00")),
              "cut short or corrupt"));
    CHECK(has(problem_with(gif_of("0100 0100", "2C 0000 0000 0100 0100 00 02 02 5C01 00")),
              "not in the palette"));
    CHECK(has(problem_with(gif_of("0100 0100", "")), "no image"));
}
