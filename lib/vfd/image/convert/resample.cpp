#include "vfd/image/convert/resample.h"

#include <algorithm>
#include <numeric>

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

Grey resample(const Light& source, Orientation orientation, Size scaled, Rect visible) {
    Axis along{scaled.width, visible.x, visible.width, orientation.flip_x};
    Axis down{scaled.height, visible.y, visible.height, orientation.flip_y};
    if (orientation.transpose) {
        std::swap(along, down);
    }
    const std::vector<Taps> columns = along.taps(source.size().width);
    const std::vector<Taps> rows = down.taps(source.size().height);
    const int left = std::min(columns.front().first, columns.back().first);
    std::vector<float> row(std::max(columns.front().end(), columns.back().end()) - left);
    std::vector<float> mean(row.size());

    Grey result{visible.size(), std::vector<float>(columns.size() * rows.size())};
    for (int j = 0; j < down.count; ++j) {
        std::fill(mean.begin(), mean.end(), 0.0F);
        for (int y = rows[j].first; y < rows[j].end(); ++y) {
            source.row(left, y, row);
            const float share = rows[j].shares[y - rows[j].first];
            std::transform(row.begin(), row.end(), mean.begin(), mean.begin(),
                           [&](float light, float sum) { return sum + light * share; });
        }
        for (int i = 0; i < along.count; ++i) {
            const Taps& taps = columns[i];
            (orientation.transpose ? result.at(j, i) : result.at(i, j)) = std::inner_product(
                taps.shares.begin(), taps.shares.end(), mean.begin() + (taps.first - left), 0.0F);
        }
    }
    return result;
}

}  // namespace vfd
