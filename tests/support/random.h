#pragma once

#include <cstdint>

#include "vfd/base/bytes.h"
#include "vfd/raster/bitmap.h"

namespace vfd::test {

/// SplitMix64: the same numbers from a seed with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// From `low` to `high`, both included.
    int between(int low, int high) {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return low + static_cast<int>((z ^ (z >> 31)) % (high - low + 1));
    }

    bool percent(int chance) { return between(0, 99) < chance; }

    Bytes bytes(int count) {
        Bytes result(count);
        for (Byte& byte : result) {
            byte = static_cast<Byte>(between(0, 255));
        }
        return result;
    }

    Bitmap bitmap(Size size, int percent_lit = 50) {
        Bitmap result(size);
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                result.set(x, y, percent(percent_lit));
            }
        }
        return result;
    }

    Rect rect_within(Size size) {
        const auto corner = [&] {
            return Point{between(0, size.width - 1), between(0, size.height - 1)};
        };
        const Point first = corner();
        return Rect::spanning(first, corner());
    }

private:
    std::uint64_t state_;
};

}  // namespace vfd::test
