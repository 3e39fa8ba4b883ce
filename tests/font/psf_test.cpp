#include "vfd/font/psf.h"

#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Glyphs of 8x2 dots, whose rows spell their position.
Bytes psf1(Byte mode, int glyphs) {
    Bytes file{0x36, 0x04, mode, 2};
    for (int glyph = 0; glyph < glyphs; ++glyph) {
        append(file, Bytes{static_cast<Byte>(glyph), static_cast<Byte>(glyph >> 8)});
    }
    return file;
}

/// Two glyphs of 10x2 dots after a header of 36 bytes, and a Unicode table with a sequence.
Bytes psf2() {
    return hex(
        "72B54A86 00000000 24000000 01000000 02000000 04000000 02000000 0A000000 00000000"
        "8040 0000  FFC0 4080"
        "'H' D09D FF  F09F9880 FE 'e' CC81 FE 'x' CC81 FF");
}

}  // namespace

TEST_CASE("a PSF 1 font without a table gives ASCII alone") {
    const BitmapFont font = read_psf(psf1(0, 256), "f");
    CHECK(font.glyph('A')->dots == art({".#.....#", "........"}));
    CHECK(font.glyph('A')->advance == 8);
    CHECK(font.characters().size() == 95);
}

TEST_CASE("a PSF 1 font's table reaches all 512 glyphs") {
    for (const Byte mode : Bytes{0x03, 0x05}) {
        Bytes file = psf1(mode, 512);
        file.resize(file.size() + std::size_t{511} * 2, 0xFF);
        append(file, hex("1604 4100 FEFF 4100 0A03 FFFF"));
        const BitmapFont font = read_psf(file, "f");
        CHECK(font.characters() == std::vector{U'A', U'Å', U'Ж'});
        CHECK(font.glyph(U'Ж')->dots == art({"########", ".......#"}));
    }
}

TEST_CASE("a PSF 2 font has any width, and its baseline is found under its letters") {
    const BitmapFont font = read_psf(psf2(), "f");
    CHECK(font.characters() == std::vector{U'H', U'é', U'Н', U'😀'});
    CHECK(font.glyph(U'é')->dots == art({"##########", ".#......#."}));
    CHECK(font.glyph(U'é')->advance == 10);
    CHECK(font.glyph(U'é')->offset == Point{0, 0});
    CHECK(font.metrics().baseline == 1);
    CHECK(font.metrics().line_pitch == 2);
}

TEST_CASE("a damaged PSF font is refused") {
    const Bytes whole = psf2();
    for (std::size_t size = 4; size < whole.size(); ++size) {
        CHECK(has(error_from([&] { read_psf(ByteSpan(whole).first(size), "f"); }),
                  "f: damaged PSF font"));
    }
    const auto error_with = [&](std::size_t offset, Byte value) {
        Bytes file = whole;
        file[offset] = value;
        return error_from([&] { read_psf(file, "f"); });
    };
    CHECK(has(error_with(19, 0xFF), "do not agree"));
    CHECK(has(error_with(20, 3), "do not agree"));
    CHECK(has(error_with(23, 0xFF), "cut short"));
    CHECK(has(error_with(28, 0), "0x2 dots, outside 1 to 1024"));
    CHECK(has(error_with(44, 0x80), "not valid UTF-8"));
}
