#pragma once

#include <string>
#include <vector>

#include "vfd/raster/bitmap.h"

namespace vfd::test {

/// One row of tests/data/clips/baseline.tsv.
struct Clip {
    std::string model;
    std::string file;
    long long full_frame = 0;
    long long best_peer = 0;
    std::string best_peer_rule;

    std::string kind() const { return file.substr(0, file.find('.')); }
    std::vector<Bitmap> frames() const;
};

std::vector<Clip> all_clips();

/// The images of a PBM file, with white lit.
std::vector<Bitmap> read_bitmaps(const std::vector<std::uint8_t>& file);

}  // namespace vfd::test
