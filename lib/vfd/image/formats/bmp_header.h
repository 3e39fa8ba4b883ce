#pragma once

#include <vector>

#include "vfd/image/formats/lookahead.h"
#include "vfd/image/picture.h"

namespace vfd {

/// What comes before a BMP's pixels, in one form for all the versions of the header.
struct BmpHeader {
    enum class Coding { Plain, RunLength, HoldsFile };

    Size size;
    bool top_down = false;
    int bits_per_pixel = 0;
    Coding coding = Coding::Plain;
    std::array<std::uint32_t, 4> masks{};  ///< Of red, green, blue and alpha, above 8 bits.
    std::vector<Rgba> palette;
    std::uint64_t pixels_offset = 0;
    std::uint64_t packed_size = 0;  ///< Of a PNG or JPEG inside.
    std::uint64_t profile_end = 0;  ///< Of a colour profile, which may follow the pixels.
};

BmpHeader read_bmp_header(Lookahead& file);

}  // namespace vfd
