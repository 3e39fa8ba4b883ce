#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/random.h"
#include "vfd/image/picture.h"

namespace vfd::test {

/// What a fixed camera sees: a shaded yard that three figures cross, with the sensor's noise of
/// about `noise` grey levels (a standard deviation) on every pixel.
inline std::vector<Picture> fixed_camera_film(Size size, int frames, double noise = 2) {
    Random random(15);
    std::vector<Picture> film;
    for (int frame = 0; frame < frames; ++frame) {
        Bytes pixels;
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                const double across = 1.0 * x / size.width;
                const double down = 1.0 * y / size.height;
                double level = 175 - 70 * down + 35 * std::sin(9 * across + 2 * down) +
                               15 * std::sin(31 * across);
                for (int figure = 0; figure < 3; ++figure) {
                    const double speed = (figure % 2 == 0 ? 0.004 : -0.006) * (1 + figure * 0.25);
                    const double dx =
                        std::remainder(across - 0.3 * figure - speed * frame, 1) / 0.03;
                    const double dy = (down - 0.4 - 0.12 * figure) / 0.25;
                    level = dx * dx + dy * dy < 1 ? 30 + 100 * figure : level;
                }
                // Three even draws are nearly normal, with a deviation of 100.
                for (int draw = 0; draw < 3; ++draw) {
                    level += random.between(-100, 100) * noise / 100;
                }
                pixels.push_back(static_cast<Byte>(std::clamp(std::lround(level), 0L, 255L)));
            }
        }
        film.push_back(Picture::from(size, 1, std::move(pixels)));
    }
    return film;
}

}  // namespace vfd::test
