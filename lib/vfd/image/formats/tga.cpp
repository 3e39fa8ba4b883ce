#include "vfd/image/formats/tga.h"

#include <algorithm>

#include "vfd/image/formats/stb_decoder.h"

namespace vfd {
namespace {

constexpr std::size_t tga_header_size = 18;
constexpr Byte run_length_flag = 0x08;

std::uint64_t end_of_tga_pixels(Lookahead& file) {
    const auto bytes_for = [](int bits) { return static_cast<std::uint64_t>(bits + 7) / 8; };
    const std::uint64_t palette_size =
        file.byte(1) == 0 ? 0 : file.little_endian(5, 2) * bytes_for(file.byte(7));
    const std::uint64_t pixel_size = bytes_for(file.byte(16));
    const std::uint64_t pixels =
        std::uint64_t{file.little_endian(12, 2)} * file.little_endian(14, 2);
    std::uint64_t at = tga_header_size + file.byte(0) + palette_size;
    if ((file.byte(2) & run_length_flag) == 0) {
        return at + pixels * pixel_size;
    }
    for (std::uint64_t done = 0; done < pixels;) {
        const Byte packet = file.byte(at);
        const std::uint64_t count = std::min<std::uint64_t>((packet & 0x7F) + 1, pixels - done);
        const bool repeats = (packet & 0x80) != 0;
        at += 1 + (repeats ? 1 : count) * pixel_size;
        done += count;
    }
    return at;
}

}  // namespace

bool looks_like_tga(ByteSpan start) {
    if (start.size() < tga_header_size) {
        return false;
    }
    const int type = start[2] & ~run_length_flag;
    const int depth = start[16];
    return type >= 1 && type <= 3 && start[1] == (type == 1 ? 1 : 0) &&
           (depth == 15 || (depth % 8 == 0 && depth >= 8 && depth <= 32));
}

std::uint64_t tga_length(Lookahead& file) {
    constexpr std::string_view footer_end{"TRUEVISION-XFILE.\0", 18};
    // Enough for the notes and the thumbnail that may come before the footer.
    constexpr std::size_t footer_reach = std::size_t{1} << 19;
    const std::size_t end = file.bytes(0, end_of_tga_pixels(file)).size();
    for (std::size_t wanted = tga_header_size; wanted < footer_reach;) {
        const ByteSpan after = file.at_least(end + wanted).subspan(end);
        if (looks_like_tga(after)) {
            break;
        }
        if (const auto found = as_text(after).find(footer_end); found != std::string_view::npos) {
            return end + found + footer_end.size();
        }
        if (after.size() < wanted) {
            break;
        }
        wanted = after.size() + 1;
    }
    return end;
}

PictureFile read_tga(Lookahead& file) {
    constexpr Byte right_to_left = 0x10;
    constexpr Byte interleaved = 0xC0;
    checked_picture_size(file.little_endian(12, 2), file.little_endian(14, 2), file.name());
    const Byte descriptor = file.byte(17);
    // stb_image would draw these two wrongly.
    if ((descriptor & interleaved) != 0) {
        file.refuse_kind("interleaved");
    }
    if (file.byte(1) != 0 && file.little_endian(3, 2) != 0) {
        file.refuse_kind("offset-palette");
    }
    Picture picture = decode_with_stb(file.take(tga_length(file)), StbFormat::Tga, file.name());
    // stb_image puts the rows in order, but not the columns.
    picture.orientation.flip_x = (descriptor & right_to_left) != 0;
    return PictureFile::still(picture);
}

}  // namespace vfd
