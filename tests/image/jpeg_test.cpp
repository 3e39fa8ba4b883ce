#include "image/libjpeg.h"
#include "image/pictures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

struct DecodedJpeg {
    Size size;
    Bitmap dots;
    std::string warning;
};

/// As vfd-img reads it.
DecodedJpeg decoded_for(ByteSpan file, const ConvertOptions& options) {
    Converter converter(options);
    DecodedJpeg decoded;
    MemorySource source(file);
    PictureReader reader(
        source, {},
        {[&](Size size, Orientation way) { return converter.size_in_dots(size, way); },
         [&](const std::string& warning) { decoded.warning = warning; }});
    const Picture picture = reader.next().value();
    decoded.size = picture.size;
    decoded.dots = converter.convert(picture, false);
    return decoded;
}

Picture ripples(Size size) {
    return grey_picture(size,
                        [](int x, int y) { return std::abs((x + y / 2) / 3 % 400 - 200) + 20; });
}

}  // namespace

TEST_CASE("a large JPEG is decoded smaller, as far as no dot could show it") {
    for (const bool progressive : {false, true}) {
        const Bytes file = as_jpeg(ripples({2000, 1500}), {.progressive = progressive});
        const ConvertOptions options{.box = {128, 64}, .dither = Dither::Ordered};
        const DecodedJpeg small = decoded_for(file, options);
        CHECK(small.size == Size{500, 375});
        Bitmap difference = convert(read_all_frames(file).at(0), options);
        difference.draw(small.dots, {}, Mix::Xor);
        CHECK(difference.count_lit() < 20);
    }
    const Bytes file = as_jpeg(ripples({2000, 1500}));
    CHECK(decoded_for(file, {.box = {256, 64}, .fit = Fit::Cover}).size.width == 1000);
    CHECK(decoded_for(file, {.box = {150, 8}, .fit = Fit::Stretch}).size.width == 500);
    CHECK(
        decoded_for(file, {.box = {150, 8}, .fit = Fit::Stretch, .quarter_turns = 1}).size.width ==
        1000);
    CHECK(decoded_for(file, {.box = {16, 16}, .fit = Fit::None}).size.width == 2000);
}

TEST_CASE("a QR code in a large JPEG keeps every module, however wide its margin") {
    Bitmap code({27, 27}, true);
    code.fill({1, 1, 25, 25}, false);
    code.draw(Random(5).bitmap({23, 23}), {2, 2});
    for (const int pitch : {7, 18, 43, 55}) {
        CAPTURE(pitch);
        const Picture page = grey_picture({1500, 1500}, [&](int x, int y) {
            const Point module{(x - 3) / pitch, (y - 3) / pitch};
            return !code.bounds().contains(module) || code.get(module.x, module.y) ? 255 : 0;
        });
        const Bitmap dark = decoded_for(as_jpeg(page), {.box = {27, 27}}).dots.inverted();
        CHECK(dark.crop(dark.lit_bounds()) == code.inverted().crop({1, 1, 25, 25}));
    }
}

TEST_CASE("a CMYK JPEG has the colours of its inks") {
    const auto colour_of = [](std::string_view absent_inks) {
        return read_all_frames(as_jpeg(Picture::from({1, 1}, 4, hex(absent_inks))))
            .at(0)
            .colour(0, 0);
    };
    CHECK(colour_of("FF FF FF FF") == Rgba{255, 255, 255, 255});
    CHECK(colour_of("00 FF FF FF") == Rgba{0, 255, 255, 255});
    CHECK(colour_of("FF FF 00 80") == Rgba{128, 128, 0, 255});
}

TEST_CASE("a JPEG that lacks data is drawn with a warning only if it has its end") {
    for (const bool progressive : {false, true}) {
        const Bytes whole = as_jpeg(ripples({200, 200}), {.progressive = progressive});
        CHECK(decoded_for(whole, {.box = {8, 8}}).warning.empty());
        const Bytes cut(whole.begin(), whole.end() - 20);
        Bytes ended = cut;
        append(ended, hex("FF D9"));
        CHECK(has(decoded_for(ended, {.box = {8, 8}}).warning, "damaged JPEG"));
        Bytes joined = cut;
        append(joined, whole);
        CHECK(has(problem_with(joined), "cut short"));
    }
    CHECK(has(problem_with(hex("FF D8 FF D9")), "damaged JPEG"));
    Bytes huge = as_jpeg(ripples({8, 8}));
    const std::size_t size_at = as_text(huge).find("\xFF\xC0") + 5;
    huge.at(size_at) = huge.at(size_at + 2) = 0x70;
    CHECK(has(problem_with(huge), "too large"));
}

TEST_CASE("a webcam's frame may leave out the usual Huffman tables") {
    const Bytes whole = as_jpeg(ripples({64, 64}));
    Bytes bare = whole;
    bare.erase(bare.begin() + static_cast<std::ptrdiff_t>(as_text(whole).find("\xFF\xC4")),
               bare.begin() + static_cast<std::ptrdiff_t>(as_text(whole).find("\xFF\xDA")));
    CHECK(dots_of(bare, {64, 64}) == dots_of(whole, {64, 64}));
}
