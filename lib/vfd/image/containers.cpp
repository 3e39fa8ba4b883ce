#include "vfd/image/containers.h"

#include <array>

#include "vfd/base/names.h"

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

std::size_t palette_bytes(std::uint32_t flags) {
    return (flags & 0x80) != 0 ? std::size_t{6} << (flags & 0x07) : 0;
}

}  // namespace

bool png_is_intact(ByteSpan file) {
    constexpr std::uint64_t chunk_overhead = 12;
    for (std::uint64_t at = 8; at + chunk_overhead <= file.size();) {
        const std::uint64_t length = read_unsigned(file, at, 4, true);
        if (at + chunk_overhead + length > file.size()) {
            break;
        }
        const ByteSpan chunk = file.subspan(at + 4, length + 4);
        const bool optional = (chunk.front() & 0x20) != 0 && !as_text(chunk).starts_with("tRNS");
        if (!optional && crc32_of(chunk) != read_unsigned(file, at + 8 + length, 4, true)) {
            break;
        }
        if (as_text(chunk).starts_with("IEND")) {
            return true;
        }
        at += chunk_overhead + length;
    }
    return false;
}

std::optional<int> count_gif_frames(ByteSpan file) {
    const auto byte_at = [&](std::size_t offset) { return read_unsigned(file, offset, 1, true); };
    int frames = 0;
    std::size_t at = 13 + palette_bytes(byte_at(10));
    while (byte_at(at) == ',' || byte_at(at) == '!') {
        const bool is_image = byte_at(at) == ',';
        frames += is_image ? 1 : 0;
        at += is_image ? 11 + palette_bytes(byte_at(at + 9)) : 2;
        while (byte_at(at) != 0) {
            at += 1 + byte_at(at);
        }
        ++at;
    }
    return byte_at(at) == ';' ? std::optional(frames) : std::nullopt;
}

bool holds_joined_files(ByteSpan file) {
    constexpr std::size_t header_room = std::size_t{1} << 17;
    const std::string_view all = as_text(file);
    if (all.starts_with("\x89PNG")) {
        return contains(all, "IEND\xAE\x42\x60\x82\x89PNG");
    }
    // A camera's previews and depth maps follow its picture in just this way.
    const std::string_view header = all.substr(0, header_room);
    return all.starts_with("\xFF\xD8") && !contains(header, "Exif") &&
           !contains(header, {"MPF\0", 4}) && contains(all, "\xFF\xD9\xFF\xD8\xFF");
}

bool is_compressed_bmp(ByteSpan file) {
    constexpr std::uint32_t shortest_header_with_method = 40;
    const std::uint32_t method = read_unsigned(file, 30, 4, false);
    return read_unsigned(file, 14, 4, false) >= shortest_header_with_method &&
           (method == 1 || method == 2 || method == 4 || method == 5);
}

bool looks_like_tga(ByteSpan start) {
    constexpr std::size_t header_size = 18;
    if (start.size() < header_size) {
        return false;
    }
    const int type = start[2] & ~0x08;
    const int depth = start[16];
    return type >= 1 && type <= 3 && start[1] == (type == 1 ? 1 : 0) &&
           (depth == 15 || (depth % 8 == 0 && depth >= 8 && depth <= 32));
}

}  // namespace vfd
