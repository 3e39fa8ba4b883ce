#include "vfd/image/exif.h"

#include <array>

namespace vfd {
namespace {

using namespace std::string_view_literals;

/// By the EXIF tag's value, from 1.
constexpr std::array<Orientation, 8> exif_orientations{{{false, false, false},
                                                        {false, true, false},
                                                        {false, true, true},
                                                        {false, false, true},
                                                        {true, false, false},
                                                        {true, true, false},
                                                        {true, true, true},
                                                        {true, false, true}}};

Orientation tiff_orientation(ByteSpan tiff) {
    constexpr unsigned orientation_tag = 0x0112;
    constexpr std::size_t entry_size = 12;
    const bool big_endian = as_text(tiff).starts_with("MM");
    const auto read = [&](std::uint64_t offset, std::size_t size) {
        return read_unsigned(tiff, offset, size, big_endian);
    };
    const std::uint64_t directory = read(4, 4);
    for (std::uint64_t index = 0; index < read(directory, 2); ++index) {
        const std::uint64_t entry = directory + 2 + index * entry_size;
        const std::uint64_t value = read(entry + 8, 2);
        if (read(entry, 2) == orientation_tag && value >= 1 && value <= exif_orientations.size()) {
            return exif_orientations[value - 1];
        }
    }
    return {};
}

}  // namespace

Orientation jpeg_orientation(ByteSpan jpeg) {
    constexpr Byte exif_marker = 0xE1;
    constexpr Byte scan_marker = 0xDA;
    constexpr std::string_view exif_signature = "Exif\0\0"sv;
    for (std::size_t at = 2;
         at + 4 <= jpeg.size() && jpeg[at] == 0xFF && jpeg[at + 1] != scan_marker;) {
        if (jpeg[at + 1] == 0xFF) {
            ++at;
            continue;
        }
        const std::size_t length = read_unsigned(jpeg, at + 2, 2, true);
        if (length < 2 || at + 2 + length > jpeg.size()) {
            break;
        }
        const ByteSpan segment = jpeg.subspan(at + 4, length - 2);
        if (jpeg[at + 1] == exif_marker && as_text(segment).starts_with(exif_signature)) {
            return tiff_orientation(segment.subspan(exif_signature.size()));
        }
        at += 2 + length;
    }
    return {};
}

}  // namespace vfd
