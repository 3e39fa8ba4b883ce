#include "vfd/image/formats/exif.h"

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

/// The number of `size` bytes under `tag` in a TIFF block's first directory, or 0.
std::uint32_t tiff_value(ByteSpan tiff, unsigned tag, std::size_t size) {
    constexpr std::size_t entry_size = 12;
    const bool big_endian = as_text(tiff).starts_with("MM");
    const auto read = [&](std::uint64_t offset, std::size_t bytes) {
        return read_unsigned(tiff, offset, bytes, big_endian);
    };
    const std::uint64_t directory = read(4, 4);
    for (std::uint64_t index = 0; index < read(directory, 2); ++index) {
        const std::uint64_t entry = directory + 2 + index * entry_size;
        if (read(entry, 2) == tag) {
            return read(entry + 8, size);
        }
    }
    return 0;
}

void note_segment(Byte marker, ByteSpan segment, JpegMetadata& metadata) {
    constexpr Byte exif_marker = 0xE1;
    constexpr std::string_view exif_signature = "Exif\0\0"sv;
    constexpr unsigned orientation_tag = 0x0112;
    if (marker == exif_marker && as_text(segment).starts_with(exif_signature) &&
        !metadata.has_exif) {
        metadata.has_exif = true;
        const std::uint32_t value =
            tiff_value(segment.subspan(exif_signature.size()), orientation_tag, 2);
        if (value >= 1 && value <= exif_orientations.size()) {
            metadata.orientation = exif_orientations[value - 1];
        }
    }
    constexpr Byte index_marker = 0xE2;
    constexpr std::string_view index_signature = "MPF\0"sv;
    constexpr unsigned image_count_tag = 0xB001;
    if (marker == index_marker && as_text(segment).starts_with(index_signature)) {
        const std::uint32_t images =
            tiff_value(segment.subspan(index_signature.size()), image_count_tag, 4);
        metadata.attached_images = images > 0 ? images - 1 : 0;
    }
}

}  // namespace

JpegMetadata jpeg_metadata(ByteSpan jpeg) {
    constexpr Byte scan_marker = 0xDA;
    JpegMetadata metadata;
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
        note_segment(jpeg[at + 1], jpeg.subspan(at + 4, length - 2), metadata);
        at += 2 + length;
    }
    return metadata;
}

}  // namespace vfd
