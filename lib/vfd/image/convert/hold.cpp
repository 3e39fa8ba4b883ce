#include "vfd/image/convert/hold.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace vfd {
namespace {

/// How far past its threshold a dot's light must go to flip it. The widest that the picture
/// allows is used.
constexpr std::array<float, 4> hold_margins{0.03F, 0.02F, 0.01F, 0.005F};

/// Holding may make a frame's blurred error this many times worse. Dark scenes and slow fades
/// reach that at a narrow margin, and a noisy still scene not at all.
constexpr double most_error_growth = 1.06;

/// A change in light this large is movement or a cut, where a held dot would leave a ghost.
constexpr float least_real_change = 0.1F;

/// Blurs the rows and turns them into columns, so that twice blurs both ways.
Grey blur_and_transpose(const Grey& grey) {
    constexpr std::array<float, 5> weights{1.0F / 16, 4.0F / 16, 6.0F / 16, 4.0F / 16, 1.0F / 16};
    Grey blurred({grey.size.height, grey.size.width});
    for (int y = 0; y < grey.size.height; ++y) {
        for (int x = 0; x < grey.size.width; ++x) {
            float sum = 0;
            for (int tap = 0; tap < std::ssize(weights); ++tap) {
                sum += weights[tap] * grey.nearest(x + tap - 2, y);
            }
            blurred.at(y, x) = sum;
        }
    }
    return blurred;
}

}  // namespace

double blurred_error(const Bitmap& dots, const Grey& grey) {
    Grey difference = grey;
    for (int y = 0; y < grey.size.height; ++y) {
        for (int x = 0; x < grey.size.width; ++x) {
            difference.at(x, y) -= dots.get(x, y) ? 1.0F : 0.0F;
        }
    }
    double squares = 0;
    for (const float error : blur_and_transpose(blur_and_transpose(difference)).values) {
        squares += error * error;
    }
    return std::sqrt(squares / static_cast<double>(grey.values.size()));
}

Grey DotHolder::leaning_to_last_dots(Grey grey, float margin) const {
    for (int y = 0; y < grey.size.height; ++y) {
        for (int x = 0; x < grey.size.width; ++x) {
            float& light = grey.at(x, y);
            if (!is_black_or_white(light) &&
                std::abs(light - last_grey_.at(x, y)) < least_real_change) {
                light += last_dots_.get(x, y) ? margin : -margin;
            }
        }
    }
    return grey;
}

Bitmap DotHolder::dither(const Grey& grey, Dither method, float threshold) {
    Bitmap dots = vfd::dither(grey, method, threshold);
    if (last_dots_.size() == grey.size && last_dots_ != dots && !is_one_bit(grey)) {
        const double allowed_error = blurred_error(dots, grey) * most_error_growth;
        for (const float margin : hold_margins) {
            // A dim picture has a low threshold, and dots that are nearly black must still go dark.
            if (method == Dither::Threshold && margin > std::min(threshold, 1 - threshold) / 4) {
                continue;
            }
            Bitmap held = vfd::dither(leaning_to_last_dots(grey, margin), method, threshold);
            if (blurred_error(held, grey) <= allowed_error) {
                dots = std::move(held);
                break;
            }
        }
    }
    last_grey_ = grey;
    last_dots_ = dots;
    return dots;
}

}  // namespace vfd
