#include "vfd/image/formats/jpeg_block_means.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "image/libjpeg.h"
#include "support/random.h"
#include "support/values.h"
#include "vfd/image/formats/jpeg_decoder.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A slope of colour with noise on it, in any of the ways of writing a baseline file.
Bytes random_baseline_jpeg(Random& random) {
    const Size size{random.between(1, 90), random.between(1, 60)};
    const int channels = random.percent(20) ? 1 : 3;
    const int noise = random.percent(30) ? 256 : random.between(1, 40);
    Bytes pixels = random.bytes(size.width * size.height * channels);
    for (int i = 0; i < std::ssize(pixels); ++i) {
        pixels[i] =
            static_cast<Byte>(i / channels % size.width * (1 + i % channels) + pixels[i] % noise);
    }
    const std::array<Size, 6> samplings{{{1, 1}, {2, 1}, {1, 2}, {2, 2}, {2, 2}, {4, 2}}};
    return as_jpeg(Picture::from(size, channels, pixels),
                   {.quality = random.percent(30) ? 100 : random.between(5, 99),
                    .luma_blocks_an_mcu = samplings.at(random.between(0, 5)),
                    .restart_interval = random.percent(50) ? random.between(1, 9) : 0,
                    .has_own_tables = random.percent(50)});
}

int largest_difference(const Picture& picture, const Bytes& pixels) {
    REQUIRE(picture.size.width * picture.size.height * picture.channels == std::ssize(pixels));
    int largest = 0;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        largest = std::max(largest, std::abs(picture.pixels.get()[i] - pixels[i]));
    }
    return largest;
}

/// Halved colour may be rounded the other way, and a level of Cb is nearly two of blue.
constexpr int rounding_in_colour = 2;

}  // namespace

TEST_CASE("a JPEG's block means are what libjpeg gives at an eighth of its size") {
    Random random(1);
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        const Bytes file = random_baseline_jpeg(random);
        const Picture picture =
            decode_jpeg(file, 8, "file", [](const std::string& warning) { FAIL(warning); });
        CHECK(largest_difference(picture, read_eighth_with_libjpeg(file)) <=
              (picture.channels == 1 ? 0 : rounding_in_colour));
    }
}

TEST_CASE("a damaged scan gets the same verdict at an eighth of its size as at any other") {
    Random random(2);
    int complaints = 0;
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        Bytes file = random_baseline_jpeg(random);
        const int scan = static_cast<int>(as_text(file).find("\xFF\xDA")) + 14;
        const int end = static_cast<int>(file.size()) - 2;
        const int from = random.between(std::min(scan, end), end);
        file.erase(file.begin() + from, file.begin() + std::min(from + random.between(1, 30), end));
        const auto verdict = [&](int reduction) {
            std::string warned;
            const Warn warn = [&](const std::string& warning) { warned = warning; };
            const std::string error =
                error_from([&] { decode_jpeg(file, reduction, "file", warn); });
            return error + warned;
        };
        CHECK(verdict(8) == verdict(1));
        complaints += has(verdict(8), "damaged") ? 1 : 0;
    }
    CHECK(complaints > 100);
}

TEST_CASE("block means are read across stuffed bytes and restarts, and not past a fault") {
    // DC: 0 is no change, and 10 has a value of 8 bits. AC: 0 ends the block.
    const Bytes counts = hex("01 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00");
    const Bytes dc_symbols = hex("00 08");
    const Bytes ac_symbols = hex("00 F0");
    std::array<std::uint16_t, coefficients_a_block> quanta{};
    quanta[0] = 2;
    const auto means_of = [&](std::string_view data, int restart_interval) {
        const Bytes bytes = hex(data);
        const BaselineScan::Component luma{
            {counts, dc_symbols}, {counts, ac_symbols}, quanta, {1, 1}};
        const auto picture = read_block_means({bytes, {luma}, {4, 1}, restart_interval}, {4, 1});
        return picture ? to_hex({picture->pixels.get(), 4}) : "nothing";
    };
    // 00 00 00, 10 11111111 0.
    CHECK(means_of("02 FF 00 7F FF D9", 0) == "80 80 80 C0");
    // 10 11111111 0, 00; and 00, 10 00000000 0.
    CHECK(means_of("BF C7 FF D0 20 07 FF D9", 2) == "C0 C0 80 40");
    CHECK(means_of("BF C7 FF D1 20 07 FF D9", 2) == "nothing");
    CHECK(means_of("BF C7 00 FF D0 20 07 FF D9", 2) == "nothing");
    CHECK(means_of("02 FF D9", 0) == "nothing");
    CHECK(means_of("03 00 00 FF D9", 0) == "nothing");
}
