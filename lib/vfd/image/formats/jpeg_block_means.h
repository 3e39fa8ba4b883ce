#pragma once

#include <optional>
#include <span>
#include <vector>

#include "vfd/image/formats/jpeg_huffman.h"
#include "vfd/image/picture.h"

// A JPEG at an eighth of its size is the mean of each block, which is its DC coefficient. libjpeg
// steps over the other 63 one at a time, and that is most of the time that a photograph takes.

namespace vfd {

/// The only scan of a baseline file, whose header libjpeg has read and checked.
struct BaselineScan {
    struct Component {
        HuffmanTable dc;
        HuffmanTable ac;
        std::span<const std::uint16_t, coefficients_a_block> quanta;  ///< In rows.
        Size blocks_an_mcu;
    };

    ByteSpan data;  ///< From its first byte to the end of the file.
    /// Y, with up to 2x2 blocks an MCU, and maybe Cb and Cr, with one.
    std::vector<Component> components;
    Size mcus;
    int restart_interval = 0;  ///< In MCUs, or 0.
};

/// What libjpeg would give at an eighth of the file's size, which is `size`. Nothing if the scan is
/// damaged or unusual, as that is for libjpeg to judge.
std::optional<Picture> read_block_means(const BaselineScan& scan, Size size);

}  // namespace vfd
