#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/base/error.h"
#include "vfd/raster/geometry.h"

namespace vfd {

/// How stored pixels are to be shown: transposed first, then flipped.
struct Orientation {
    bool transpose = false;
    bool flip_x = false;
    bool flip_y = false;

    Orientation turned_clockwise() const { return {!transpose, !flip_y, flip_x}; }

    bool operator==(const Orientation&) const = default;
};

/// Is told of something that the user should know, but that does not stop the work.
using Warn = std::function<void(const std::string&)>;

inline void ignore_warning(const std::string& /*message*/) {}

/// Red, green, blue and alpha.
using Rgba = std::array<Byte, 4>;

/// Rows of sRGB pixels, a byte a channel: grey, grey and alpha, RGB or RGBA.
struct Picture {
    Size size;
    int channels = 1;
    std::shared_ptr<const Byte> pixels;
    Orientation orientation;
    std::optional<Duration> delay;  ///< How long an animation shows it.

    static Picture from(Size size, int channels, Bytes pixels) {
        const auto owner = std::make_shared<Bytes>(std::move(pixels));
        return {size, channels, {owner, owner->data()}};
    }

    bool has_alpha() const { return channels % 2 == 0; }
    const Byte* pixel(int x, int y) const {
        return pixels.get() + (static_cast<std::size_t>(y) * size.width + x) * channels;
    }

    /// Whatever the channels. Every wholly transparent pixel has the same colour.
    Rgba colour(int x, int y) const {
        const Byte* at = pixel(x, y);
        const Byte alpha = has_alpha() ? at[channels - 1] : Byte{255};
        if (alpha == 0) {
            return {};
        }
        return channels < 3 ? Rgba{at[0], at[0], at[0], alpha} : Rgba{at[0], at[1], at[2], alpha};
    }
};

/// The frames of one file. Each call of `next` decodes one, and may throw InputError.
struct PictureFile {
    int frame_count = 0;
    std::function<Picture()> next;

    static PictureFile still(const Picture& picture) {
        return {1, [picture] { return picture; }};
    }
};

inline constexpr long long longest_picture_side = 32768;
inline constexpr long long most_picture_pixels = 128'000'000;
inline constexpr int most_frames = 20000;

/// Throws InputError, naming `file`, for a size that is empty or over the limits.
Size checked_picture_size(long long width, long long height, std::string_view file);

InputError damaged_picture(std::string_view file, std::string_view format, std::string_view cause);

/// Many programs that write BMP and TGA files leave every alpha byte 0, and mean no transparency.
void make_opaque_if_alpha_is_unused(std::span<Byte> pixels, int channels);

}  // namespace vfd
