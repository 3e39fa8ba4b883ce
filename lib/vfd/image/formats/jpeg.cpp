#include "vfd/image/formats/jpeg.h"

#include <algorithm>
#include <bit>

#include "vfd/image/convert/blocks.h"
#include "vfd/image/formats/exif.h"
#include "vfd/image/formats/jpeg_decoder.h"

namespace vfd {
namespace {

/// The offset of the first FFH from `at` on.
std::uint64_t next_marker(Lookahead& file, std::uint64_t at) {
    for (;;) {
        file.byte(at);
        const std::string_view ahead = as_text(file.at_least(at));
        const std::size_t found = ahead.find('\xFF', static_cast<std::size_t>(at));
        if (found != std::string_view::npos) {
            return found;
        }
        at = ahead.size();
    }
}

/// The end of a JPEG image that directly follows at `at`, if there is one.
std::optional<std::uint64_t> end_of_following_jpeg(Lookahead& file, std::uint64_t at) {
    const ByteSpan ahead = file.at_least(at + 2);
    if (!is_jpeg(ahead.subspan(static_cast<std::size_t>(at)))) {
        return std::nullopt;
    }
    return jpeg_end(file, at);
}

/// Moves `end` past the images that belong to the picture before it.
std::uint64_t end_of_attachments(Lookahead& file, std::uint64_t end, const JpegMetadata& picture) {
    for (std::uint32_t passed = 0; picture.has_exif || passed < picture.attached_images; ++passed) {
        const auto next_end = end_of_following_jpeg(file, end);
        if (!next_end) {
            break;
        }
        // Older cameras list nothing, but their previews have no EXIF, as a photograph would.
        if (passed >= picture.attached_images &&
            jpeg_metadata(file.bytes(end, *next_end - end)).has_exif) {
            break;
        }
        end = *next_end;
    }
    return end;
}

/// By how much, of 1, 2, 4 or 8, a picture can be reduced without a loss that shows in `dots`.
int harmless_reduction(Size stored, Size dots) {
    constexpr int least_pixels_a_dot = 3;
    // Enough to find the blocks of any pixel art that would fit on a screen.
    constexpr int least_side = 320;
    const int most = std::min({stored.width / dots.width / least_pixels_a_dot,
                               stored.height / dots.height / least_pixels_a_dot,
                               std::min(stored.width, stored.height) / least_side});
    return static_cast<int>(std::bit_floor(static_cast<unsigned>(std::clamp(most, 1, 8))));
}

Picture decode_for_dots(ByteSpan image, Orientation orientation, std::string_view name,
                        const JpegOptions& options) {
    if (!options.size_in_dots) {
        return decode_jpeg(image, 1, name, options.warn);
    }
    const Size stored = jpeg_size(image, name);
    const int reduction = harmless_reduction(stored, options.size_in_dots(stored, orientation));
    Picture picture = decode_jpeg(image, reduction, name, options.warn);
    // A QR code's margin is cut to make it fit, so its modules may be far smaller than a dot.
    if (reduction > 1 && is_square_in_margin(picture) &&
        !find_block_grid(picture, certain_block_edges)) {
        return decode_jpeg(image, 1, name, ignore_warning);
    }
    return picture;
}

}  // namespace

bool is_jpeg(ByteSpan start) {
    return as_text(start).starts_with("\xFF\xD8");
}

std::uint64_t jpeg_end(Lookahead& file, std::uint64_t start) {
    constexpr Byte first_segment = 0xC0;
    constexpr Byte first_restart = 0xD0;
    constexpr Byte start_of_image = 0xD8;
    constexpr Byte end_of_image = 0xD9;
    for (std::uint64_t at = start + 2;;) {
        at = next_marker(file, at);
        const Byte marker = file.byte(at + 1);
        if (marker == end_of_image) {
            return at + 2;
        }
        if (marker == start_of_image) {
            file.refuse_as_damaged("it is cut short");
        }
        const bool has_length = marker >= first_segment && marker != 0xFF &&
                                (marker < first_restart || marker > end_of_image);
        at += has_length ? 2 + file.big_endian(at + 2, 2) : 1;
    }
}

PictureFile read_jpeg(Lookahead& file, const JpegOptions& options) {
    const ByteSpan image = file.bytes(0, jpeg_end(file, 0));
    const JpegMetadata metadata = jpeg_metadata(image);
    Picture picture = decode_for_dots(image, metadata.orientation, file.name(), options);
    picture.orientation = metadata.orientation;
    file.take(end_of_attachments(file, image.size(), metadata));
    return PictureFile::still(picture);
}

}  // namespace vfd
