#include "vfd/image/picture.h"

#include <fmt/core.h>

#include <algorithm>

namespace vfd {

Size checked_picture_size(long long width, long long height, std::string_view file) {
    if (width < 1 || height < 1) {
        throw InputError(fmt::format("{}: damaged: its size is {}x{}", file, width, height));
    }
    if (std::max(width, height) > longest_picture_side || width * height > most_picture_pixels) {
        throw InputError(fmt::format("{}: {}x{} pixels is too large", file, width, height),
                         fmt::format("the limits are {} pixels a side and {} megapixels",
                                     longest_picture_side, most_picture_pixels / 1'000'000));
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

InputError damaged_picture(std::string_view file, std::string_view format, std::string_view cause) {
    return InputError(fmt::format("{}: damaged {}: {}", file, format, cause));
}

void make_opaque_if_alpha_is_unused(std::span<Byte> pixels, int channels) {
    for (std::size_t alpha = channels - 1; alpha < pixels.size(); alpha += channels) {
        if (pixels[alpha] != 0) {
            return;
        }
    }
    for (std::size_t alpha = channels - 1; alpha < pixels.size(); alpha += channels) {
        pixels[alpha] = 255;
    }
}

}  // namespace vfd
