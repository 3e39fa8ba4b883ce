#include "vfd/image/formats/png.h"

#include <array>

#include "vfd/image/formats/stb_decoder.h"

namespace vfd {
namespace {

constexpr std::array<std::uint32_t, 256> crc_table = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; ++bit) {
            table[byte] = table[byte] >> 1 ^ ((table[byte] & 1) != 0 ? 0xEDB88320 : 0);
        }
    }
    return table;
}();

std::uint32_t crc32_of(ByteSpan bytes) {
    std::uint32_t crc = ~0U;
    for (const Byte byte : bytes) {
        crc = crc_table[(crc ^ byte) & 0xFF] ^ crc >> 8;
    }
    return ~crc;
}

}  // namespace

bool is_png(ByteSpan start) {
    return as_text(start).starts_with("\x89PNG");
}

std::uint64_t png_length(Lookahead& file) {
    // A chunk is a length, a type, the data and a CRC of the last two.
    for (std::uint64_t at = 8;;) {
        const std::uint64_t length = file.big_endian(at, 4);
        const std::uint32_t crc = file.big_endian(at + 8 + length, 4);
        const ByteSpan chunk = file.bytes(at + 4, 4 + length);
        const std::string_view type = as_text(chunk.first(4));
        const bool changes_pixels = (type.front() & 0x20) == 0 || type == "tRNS";
        if (changes_pixels && crc32_of(chunk) != crc) {
            file.refuse_as_damaged("a checksum is wrong");
        }
        at += 12 + length;
        if (type == "IEND") {
            return at;
        }
    }
}

PictureFile read_png(Lookahead& file) {
    checked_picture_size(file.big_endian(16, 4), file.big_endian(20, 4), file.name());
    return PictureFile::still(
        decode_with_stb(file.take(png_length(file)), StbFormat::Png, file.name()));
}

}  // namespace vfd
