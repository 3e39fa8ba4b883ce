#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "vfd/image/screen_output.h"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

namespace vfd {
namespace {

constexpr int dot_pitch = 5;
constexpr int glass_margin = 14;

using Colour = std::array<float, 3>;
constexpr Colour glass_colour{5, 11, 12};
constexpr Colour unlit_colour{8, 17, 17};
constexpr Colour dot_colour{105, 205, 180};
constexpr Colour glow_colour{10, 110, 95};

/// A box blur along one axis.
std::vector<float> blurred(const std::vector<float>& values, int stride) {
    constexpr int reach = 3;
    std::vector<float> result(values.size());
    for (int i = reach * stride; i + reach * stride < std::ssize(values); ++i) {
        for (int step = -reach; step <= reach; ++step) {
            result[i] += values[i + step * stride] / (2 * reach + 1);
        }
    }
    return result;
}

}  // namespace

Bytes to_glass_png(const Bitmap& screen, double dot_aspect, double brightness) {
    const Size pitch{dot_pitch, static_cast<int>(std::lround(dot_pitch * dot_aspect))};
    const Size size{screen.width() * pitch.width + 2 * glass_margin - 1,
                    screen.height() * pitch.height + 2 * glass_margin - 1};
    const auto strength = static_cast<float>(std::sqrt(brightness));
    std::vector<float> phosphor(static_cast<std::size_t>(size.width) * size.height);
    std::vector<float> lit(phosphor.size());
    for (int y = 0; y < screen.height() * pitch.height; ++y) {
        for (int x = 0; x < screen.width() * pitch.width; ++x) {
            if (x % pitch.width < pitch.width - 1 && y % pitch.height < pitch.height - 1) {
                const int i = (y + glass_margin) * size.width + x + glass_margin;
                phosphor[i] = 1;
                lit[i] = screen.get(x / pitch.width, y / pitch.height) ? strength : 0;
            }
        }
    }
    const std::vector<float> glow =
        blurred(blurred(blurred(blurred(lit, 1), 1), size.width), size.width);
    Bytes pixels;
    for (std::size_t i = 0; i < lit.size(); ++i) {
        for (std::size_t c = 0; c < 3; ++c) {
            const float value = glass_colour[c] + phosphor[i] * unlit_colour[c] +
                                lit[i] * dot_colour[c] + glow[i] * glow_colour[c];
            pixels.push_back(static_cast<Byte>(std::min(value, 255.0F)));
        }
    }
    Bytes file;
    const auto collect = [](void* to, void* data, int count) {
        append(*static_cast<Bytes*>(to),
               {static_cast<const Byte*>(data), static_cast<std::size_t>(count)});
    };
    stbi_write_png_to_func(collect, &file, size.width, size.height, 3, pixels.data(), 0);
    return file;
}

}  // namespace vfd
