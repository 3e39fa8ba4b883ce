#include "vfd/image/convert/resample.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vfd {
namespace {

/// The source pixels under one dot, and each one's share of it.
struct Taps {
    int first = 0;
    std::vector<float> shares;

    int end() const { return first + static_cast<int>(shares.size()); }
};

/// One side of the result: `count` dots from `first` of `scaled`, maybe counted from the far end.
struct Axis {
    int scaled;
    int first;
    int count;
    bool flipped;

    std::vector<Taps> taps(int pixels) const {
        std::vector<Taps> all(count);
        for (int i = 0; i < count; ++i) {
            // In units that divide both a pixel and a dot, so that the shares are exact.
            const long long dot = flipped ? scaled - 1 - (first + i) : first + i;
            const long long start = dot * pixels;
            const long long end = start + pixels;
            all[i].first = static_cast<int>(start / scaled);
            for (long long edge = start / scaled * scaled; edge < end; edge += scaled) {
                const long long overlap = std::min(edge + scaled, end) - std::max(edge, start);
                all[i].shares.push_back(static_cast<float>(overlap) / static_cast<float>(pixels));
            }
        }
        return all;
    }
};

}  // namespace

std::vector<Grey> resample_planes(const Picture& picture, std::size_t planes, const AddRow& add_row,
                                  Size scaled, Rect visible) {
    const Orientation orientation = picture.orientation;
    Axis along{scaled.width, visible.x, visible.width, orientation.flip_x};
    Axis down{scaled.height, visible.y, visible.height, orientation.flip_y};
    if (orientation.transpose) {
        std::swap(along, down);
    }
    const std::vector<Taps> columns = along.taps(picture.size.width);
    const std::vector<Taps> rows = down.taps(picture.size.height);
    const int left = std::min(columns.front().first, columns.back().first);
    const int right = std::max(columns.front().end(), columns.back().end());

    std::vector<Grey> result(planes, Grey(visible.size()));
    std::vector<std::vector<float>> means;
    for (int j = 0; j < down.count; ++j) {
        means.assign(planes, std::vector<float>(right - left));
        for (int y = rows[j].first; y < rows[j].end(); ++y) {
            add_row({left, y}, rows[j].shares[y - rows[j].first], means);
        }
        for (std::size_t plane = 0; plane < planes; ++plane) {
            for (int i = 0; i < along.count; ++i) {
                const Taps& taps = columns[i];
                result[plane].at(orientation.transpose ? Point{j, i} : Point{i, j}) =
                    std::inner_product(taps.shares.begin(), taps.shares.end(),
                                       means[plane].begin() + (taps.first - left), 0.0F);
            }
        }
    }
    return result;
}

Grey resample(const Light& source, Size scaled, Rect visible) {
    const auto add_row = [&](Point start, float weight, std::span<std::vector<float>> sums) {
        source.add_row(start, weight, sums.front());
    };
    return std::move(resample_planes(source.picture(), 1, add_row, scaled, visible).front());
}

}  // namespace vfd
