#include "vfd/image/convert/dither.h"

#include <array>

namespace vfd {
namespace {

/// Where a share of a dot's error goes.
struct Spill {
    int dx;
    int dy;
    float share;
};

constexpr std::array<Spill, 4> floyd_steinberg{
    {{1, 0, 7.0F / 16}, {-1, 1, 3.0F / 16}, {0, 1, 5.0F / 16}, {1, 1, 1.0F / 16}}};
constexpr std::array<Spill, 6> atkinson{{{1, 0, 0.125F},
                                         {2, 0, 0.125F},
                                         {-1, 1, 0.125F},
                                         {0, 1, 0.125F},
                                         {1, 1, 0.125F},
                                         {0, 2, 0.125F}}};

/// Rows are taken in turn from the left and from the right, which breaks up streaks.
Bitmap diffuse(Grey grey, std::span<const Spill> spills) {
    Bitmap dots(grey.size);
    for (int y = 0; y < grey.size.height; ++y) {
        const int direction = y % 2 == 0 ? 1 : -1;
        for (int i = 0; i < grey.size.width; ++i) {
            const int x = direction > 0 ? i : grey.size.width - 1 - i;
            const bool lit = grey.at(x, y) >= 0.5F;
            const float error = grey.at(x, y) - (lit ? 1.0F : 0.0F);
            dots.set(x, y, lit);
            for (const Spill& spill : spills) {
                const Point to{x + spill.dx * direction, y + spill.dy};
                if (dots.bounds().contains(to)) {
                    grey.at(to.x, to.y) += error * spill.share;
                }
            }
        }
    }
    return dots;
}

/// The 8x8 Bayer matrix.
float ordered_threshold(int x, int y) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return (static_cast<float>(rank) + 0.5F) / 64;
}

}  // namespace

Bitmap dither(Grey grey, Dither method, float threshold) {
    if (method == Dither::FloydSteinberg) {
        return diffuse(std::move(grey), floyd_steinberg);
    }
    if (method == Dither::Atkinson) {
        return diffuse(std::move(grey), atkinson);
    }
    Bitmap dots(grey.size);
    for (int y = 0; y < grey.size.height; ++y) {
        for (int x = 0; x < grey.size.width; ++x) {
            dots.set(
                x, y,
                grey.at(x, y) >= (method == Dither::Ordered ? ordered_threshold(x, y) : threshold));
        }
    }
    return dots;
}

}  // namespace vfd
