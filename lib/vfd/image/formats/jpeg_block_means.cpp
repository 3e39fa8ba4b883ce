#include "vfd/image/formats/jpeg_block_means.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

namespace vfd {
namespace {

constexpr int middle_level = 128;

Byte clamped_level(int level) {
    return static_cast<Byte>(std::clamp(level, 0, 255));
}

/// The top left, top right, bottom left and bottom right of a block.
using Quarters = std::array<float, 4>;

/// What a step of each coefficient adds to the mean of each quarter, in the file's zigzag order.
std::vector<Quarters> quarter_weights(const BaselineScan::Component& component) {
    const auto mean_of_half = [](int frequency, int half) {
        double sum = 0;
        for (int x = 4 * half; x < 4 * half + 4; ++x) {
            sum += std::cos((2 * x + 1) * frequency * std::numbers::pi / 16);
        }
        return sum / 8 / (frequency == 0 ? std::numbers::sqrt2 : 1);
    };
    std::vector<Quarters> weights;
    for (int diagonal = 0; diagonal < 15; ++diagonal) {
        for (int along = std::max(0, diagonal - 7); along <= std::min(diagonal, 7); ++along) {
            const int u = diagonal % 2 == 0 ? along : diagonal - along;
            const int v = diagonal - u;
            const auto weight = [&](int right, int lower) {
                return static_cast<float>(mean_of_half(u, right) * mean_of_half(v, lower) *
                                          component.quanta[8 * v + u]);
            };
            weights.push_back({weight(0, 0), weight(1, 0), weight(0, 1), weight(1, 1)});
        }
    }
    return weights;
}

/// Colour that is halved both ways needs four means from each block, to have one for each pixel.
enum class Means { OfBlocks, OfQuarters };

/// Gathers the means of one component.
class MeanPlane {
public:
    MeanPlane(const BaselineScan::Component& component, Size mcus, Means means)
        : dc_(component.dc, StrideTable::Codes::One),
          ac_(component.ac,
              means == Means::OfQuarters ? StrideTable::Codes::One : StrideTable::Codes::Several),
          dc_quantum_(component.quanta[0]),
          weights_(means == Means::OfQuarters ? quarter_weights(component)
                                              : std::vector<Quarters>()),
          mcu_(means == Means::OfQuarters ? Size{2, 2} : component.blocks_an_mcu),
          width_(static_cast<std::size_t>(mcus.width) * mcu_.width),
          means_(width_ * mcus.height * mcu_.height) {}

    Size means_an_mcu() const { return mcu_; }
    const Byte* row(int y) const { return &means_[y * width_]; }

    void restart() { last_dc_ = 0; }

    /// False at a code that is in no table.
    bool read_mcu(ScanBits& bits, Point mcu) {
        Byte* const corner =
            &means_[width_ * mcu.y * mcu_.height] + std::ptrdiff_t{mcu.x} * mcu_.width;
        if (!weights_.empty()) {
            return read_dc(bits) && read_quarters(bits, corner);
        }
        for (int y = 0; y < mcu_.height; ++y) {
            for (int x = 0; x < mcu_.width; ++x) {
                if (!read_dc(bits) || !pass_ac(bits)) {
                    return false;
                }
                corner[y * width_ + x] =
                    clamped_level(middle_level + ((last_dc_ * dc_quantum_ + 4) >> 3));
            }
        }
        return true;
    }

private:
    /// Each is coded as its difference from the last.
    bool read_dc(ScanBits& bits) {
        const Stride stride = dc_.next(bits, 0);
        if (stride.bits == 0) {
            return false;
        }
        last_dc_ = static_cast<std::int16_t>(last_dc_ + stride.take_value(bits));
        return true;
    }

    bool pass_ac(ScanBits& bits) const {
        for (int done = 1; done < coefficients_a_block;) {
            const Stride stride = ac_.next(bits, done);
            if (stride.bits == 0) {
                return false;
            }
            bits.take(stride.bits);
            done += stride.coefficients;
        }
        return true;
    }

    bool read_quarters(ScanBits& bits, Byte* corner) const {
        Quarters sums{};
        const auto add = [&](int coefficient, int value) {
            for (std::size_t quarter = 0; quarter < sums.size(); ++quarter) {
                sums[quarter] += weights_[coefficient][quarter] * static_cast<float>(value);
            }
        };
        add(0, last_dc_);
        for (int done = 1; done < coefficients_a_block;) {
            const Stride stride = ac_.next(bits, done);
            if (stride.bits == 0) {
                return false;
            }
            done += stride.coefficients;
            add(std::min(done, coefficients_a_block) - 1, stride.take_value(bits));
        }
        for (std::size_t quarter = 0; quarter < sums.size(); ++quarter) {
            corner[quarter / 2 * width_ + quarter % 2] =
                static_cast<Byte>(std::clamp(sums[quarter] + middle_level + 0.5F, 0.0F, 255.0F));
        }
        return true;
    }

    StrideTable dc_;
    StrideTable ac_;
    int dc_quantum_;
    std::vector<Quarters> weights_;  ///< Empty unless it is read in quarters.
    Size mcu_;
    std::size_t width_;
    Bytes means_;
    std::int16_t last_dc_ = 0;
};

/// The data after the restart marker that should be next, which is the one of that `number`.
std::optional<ByteSpan> after_restart(ScanBits bits, int number) {
    constexpr Byte first_restart = 0xD0;
    const auto rest = bits.from_marker();
    if (!rest || rest->size() < 2 || (*rest)[1] != first_restart + number % 8) {
        return std::nullopt;
    }
    return rest->subspan(2);
}

bool read_planes(const BaselineScan& scan, std::span<MeanPlane> planes) {
    ScanBits bits(scan.data);
    int restarts = 0;
    int since_restart = 0;
    for (int y = 0; y < scan.mcus.height; ++y) {
        for (int x = 0; x < scan.mcus.width; ++x, ++since_restart) {
            if (since_restart == scan.restart_interval && since_restart > 0) {
                const auto rest = after_restart(bits, restarts++);
                if (!rest) {
                    return false;
                }
                bits = ScanBits(*rest);
                since_restart = 0;
                std::ranges::for_each(planes, &MeanPlane::restart);
            }
            for (MeanPlane& plane : planes) {
                if (!plane.read_mcu(bits, {x, y}) || bits.has_passed_marker()) {
                    return false;
                }
            }
        }
    }
    return true;
}

/// By JFIF's formulas, in 65536ths.
std::array<Byte, 3> rgb_of(int luma, int cb, int cr) {
    const auto plus = [&](int amount) { return clamped_level(luma + ((amount + 0x8000) >> 16)); };
    cb -= middle_level;
    cr -= middle_level;
    return {plus(91881 * cr), plus(-22554 * cb - 46802 * cr), plus(116130 * cb)};
}

}  // namespace

std::optional<Picture> read_block_means(const BaselineScan& scan, Size size) {
    std::vector<MeanPlane> planes;
    planes.reserve(scan.components.size());
    for (const BaselineScan::Component& component : scan.components) {
        const bool is_halved = !planes.empty() && planes.front().means_an_mcu() == Size{2, 2};
        planes.emplace_back(component, scan.mcus, is_halved ? Means::OfQuarters : Means::OfBlocks);
    }
    if (!read_planes(scan, planes)) {
        return std::nullopt;
    }
    const int channels = static_cast<int>(planes.size());
    const Size of_luma = planes.front().means_an_mcu();
    const Size of_colour = planes.back().means_an_mcu();
    const Size pixels_a_colour{of_luma.width > of_colour.width ? 2 : 1,
                               of_luma.height > of_colour.height ? 2 : 1};
    Bytes pixels(static_cast<std::size_t>(size.width) * size.height * channels);
    auto out = pixels.begin();
    for (int y = 0; y < size.height; ++y) {
        const Byte* luma = planes[0].row(y);
        if (channels == 1) {
            out = std::copy_n(luma, size.width, out);
            continue;
        }
        const Byte* cb = planes[1].row(y / pixels_a_colour.height);
        const Byte* cr = planes[2].row(y / pixels_a_colour.height);
        for (int x = 0; x < size.width; ++x) {
            const int column = pixels_a_colour.width == 1 ? x : x / 2;
            out = std::ranges::copy(rgb_of(luma[x], cb[column], cr[column]), out).out;
        }
    }
    return Picture::from(size, channels, std::move(pixels));
}

}  // namespace vfd
