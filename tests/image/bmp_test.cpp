#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

void add_number(Bytes& to, long long value, int size) {
    for (int byte = 0; byte < size; ++byte) {
        to.push_back(static_cast<Byte>(value >> (8 * byte)));
    }
}

struct Bmp {
    int header_size = 40;
    Size size{6, 4};  ///< A negative height is top-down.
    int bits = 1;
    int method = 0;
    std::vector<std::uint32_t> masks;
    int palette_entries = 0;  ///< All are black but the last, which is white.
    Bytes pixels;

    Bytes file() const {
        const int field_size = header_size == 12 ? 2 : 4;
        Bytes info;
        add_number(info, header_size, 4);
        add_number(info, size.width, field_size);
        add_number(info, size.height, field_size);
        add_number(info, 1, 2);
        add_number(info, bits, 2);
        add_number(info, method, 4);
        add_number(info, std::ssize(pixels), 4);
        add_number(info, 0, 8);
        add_number(info, palette_entries, 8);
        info.resize(std::min(header_size, 40));
        for (const std::uint32_t mask : masks) {
            add_number(info, mask, 4);
        }
        info.resize(std::max<std::size_t>(info.size(), header_size));
        for (int entry = 1; entry <= palette_entries; ++entry) {
            add_number(info, entry == palette_entries ? 0xFFFFFF : 0, header_size == 12 ? 3 : 4);
        }
        Bytes whole = hex("'BM' 00000000 00000000");
        add_number(whole, 14 + std::ssize(info), 4);
        append(whole, info);
        append(whole, pixels);
        return whole;
    }

    /// The letter F, with this value for each lit pixel and 0 for each dark one.
    Bytes file_of_letter(std::uint32_t lit) {
        for (int row = 0; row < 4; ++row) {
            Bytes packed((6 * bits + 31) / 32 * 4);
            for (int x = 0; x < 6; ++x) {
                const std::uint32_t value =
                    letter_f().get(x, size.height < 0 ? row : 3 - row) ? lit : 0;
                const int shift = bits < 8 ? 8 - bits - x * bits % 8 : 0;
                for (int byte = 0; byte * 8 < bits; ++byte) {
                    packed[x * bits / 8 + byte] |= static_cast<Byte>(value >> (8 * byte) << shift);
                }
            }
            append(pixels, packed);
        }
        return file();
    }
};

}  // namespace

TEST_CASE("BMP files as programs write them") {
    for (const char* name : {"os2-1bit.bmp", "os2-4bit.bmp", "v3-rgb565.bmp", "rle8-default.bmp"}) {
        CAPTURE(std::string(name));
        const Bytes file = picture_file(name);
        CHECK(dots_of(file, {32, 12}) == dots_of(picture_file("f7.pbm"), {32, 12}));
        CHECK(has(problem_with(ByteSpan(file).first(file.size() - 9)),
                  "damaged BMP: it is cut short"));
    }
}

TEST_CASE("every BMP header, depth and row order") {
    for (const int header_size : {12, 16, 40, 52, 56, 64, 108, 124}) {
        for (const int bits : {1, 2, 4, 8, 16, 24, 32}) {
            for (const int height : {4, header_size == 12 ? 4 : -4}) {
                CAPTURE(header_size);
                CAPTURE(bits);
                // Palettes are shorter than the depth allows, where they can be.
                const int entries = bits > 8 ? 0 : std::max(2, (1 << bits) - 1);
                Bmp bmp{.header_size = header_size,
                        .size = {6, height},
                        .bits = bits,
                        .palette_entries = entries};
                CHECK(dots_of(bmp.file_of_letter(bits > 8 ? 0xFFFFFF : entries - 1)) == letter_f());
            }
        }
    }
}

TEST_CASE("a BMP's colour masks may have any width and order") {
    const auto colour = [](Bmp bmp, std::uint32_t value) {
        const Rgba found = read_all_frames(bmp.file_of_letter(value)).at(0).colour(0, 0);
        return Bytes(found.begin(), found.end());
    };
    for (const int header_size : {40, 52, 56, 108, 124}) {
        const Bmp rgb565{
            .header_size = header_size, .bits = 16, .method = 3, .masks = {0xF800, 0x07E0, 0x001F}};
        CHECK(colour(rgb565, 0xFC00) == hex("FF 82 00 FF"));
    }
    CHECK(colour({.bits = 32, .method = 3, .masks = {0x3FF, 0xFFC00, 0x3FF00000}}, 0x200003FF) ==
          hex("FF 00 80 FF"));
    CHECK(colour({.bits = 16, .method = 6, .masks = {0xF000, 0xF00, 0xF0, 0xF}}, 0x1238) ==
          hex("11 22 33 88"));
    CHECK(colour({.header_size = 124,
                  .bits = 32,
                  .method = 3,
                  .masks = {0xFF, 0xFF00, 0xFF0000, 0xFF000000}},
                 0x80030201) == hex("01 02 03 80"));
    CHECK(colour({.bits = 32}, 0x00010203) == hex("01 02 03 FF"));
}

TEST_CASE("run-length coded BMPs") {
    const auto coded = [](int bits, std::string_view runs) {
        return Bmp{
            .bits = bits, .method = bits == 8 ? 1 : 2, .palette_entries = 2, .pixels = hex(runs)}
            .file();
    };
    CHECK(dots_of(coded(
              8, "0101 00020400 0101 0000  0003 010101 00 0000  0101 0700 0000  0501 0001")) ==
          letter_f());
    CHECK(dots_of(coded(4, "0006 100001 00 0000  0311 0000  0210 0000  0511 0100")) == letter_f());
    CHECK(dots_of(Bmp{.header_size = 64,
                      .size = {4, 1},
                      .bits = 24,
                      .method = 4,
                      .pixels = hex("01 FFFFFF 0003 000000 FFFFFF 000000 00 0001")}
                      .file(),
                  {4, 1}) == art({"#.#."}));
    CHECK(has(problem_with(coded(8, "0901 0001")), "outside the picture"));
    CHECK(has(problem_with(coded(8, "00020004 0101 0001")), "outside the picture"));
    CHECK(has(problem_with(coded(8, "0102 0001")), "not in the palette"));
    CHECK(has(problem_with(coded(8, "0601 0000")), "cut short"));
}

TEST_CASE("a BMP may hold a PNG or a JPEG") {
    CHECK(dots_of(Bmp{.bits = 0, .method = 5, .pixels = picture_file("f.png")}.file()) ==
          letter_f());
    CHECK(dots_of(Bmp{.bits = 0, .method = 4, .pixels = picture_file("f-times-8.jpg")}.file()) ==
          letter_f());
}

TEST_CASE("BMPs that cannot be read are named") {
    CHECK(has(problem_with(Bmp{.bits = 64}.file()), "64-bit BMP files cannot be read\nconvert"));
    CHECK(has(problem_with(Bmp{.header_size = 64, .method = 3}.file()), "Huffman"));
    CHECK(has(problem_with(Bmp{.bits = 7}.file()), "7 bits a pixel"));
    CHECK(has(problem_with(Bmp{.bits = 8}.file()), "start inside its header"));
    CHECK(has(problem_with(Bmp{.size = {40000, 1}}.file()), "too large"));
}
