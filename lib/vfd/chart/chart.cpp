#include "vfd/chart/chart.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vfd {
namespace {

/// Equal strips side by side, a dot apart where there is room for that.
struct Strips {
    int first = 0;
    int pitch = 0;
    int width = 0;

    Strips(int count, int room, Align align) {
        const int gap = (room + 1) / count >= 2 ? 1 : 0;
        pitch = (room + gap) / count;
        width = pitch - gap;
        first = aligned_offset(align, count * pitch - gap, room);
    }

    int start_of(int strip) const { return first + strip * pitch; }
};

Rect inset(Rect area, int dots) {
    return {area.x + dots, area.y + dots, area.width - 2 * dots, area.height - 2 * dots};
}

std::vector<double> merged_into(std::ptrdiff_t count, const std::vector<double>& values) {
    std::vector<double> merged(count);
    const auto start_of = [&](long long group) {
        return values.begin() + static_cast<std::ptrdiff_t>(group * std::ssize(values) / count);
    };
    for (std::ptrdiff_t group = 0; group < count; ++group) {
        merged[group] = *std::max_element(start_of(group), start_of(group + 1));
    }
    return merged;
}

}  // namespace

int Chart::most_values() const {
    if (kind_ == ChartKind::ColumnRow || (kind_ == ChartKind::Bar && bars_are_upright())) {
        return box_.width;
    }
    return box_.height;
}

void Chart::update(std::vector<double> values) {
    // A trace's leftmost dot is joined to one that has scrolled off, so that it does not change.
    const std::size_t kept = kind_ == ChartKind::Line ? box_.width + 1 : 1;
    updates_.push_back(std::ssize(values) > most_values() ? merged_into(most_values(), values)
                                                          : std::move(values));
    if (updates_.size() > kept) {
        updates_.pop_front();
    }
}

int Chart::length_of(double value, int dots) const {
    const double share =
        (std::clamp(value, range_.low, range_.high) - range_.low) / (range_.high - range_.low);
    return static_cast<int>(std::lround(share * dots));
}

void Chart::draw_gauge(Bitmap& picture, Rect area, double value) const {
    // A frame shows how far the bar could go. It and the gap inside it take two dots all round.
    constexpr int thinnest_with_frame = 5;
    if (std::min(area.width, area.height) >= thinnest_with_frame) {
        picture.fill(area, true);
        picture.fill(inset(area, 1), false);
        area = inset(area, 2);
    }
    if (bars_are_upright()) {
        const int height = length_of(value, area.height);
        picture.fill({area.x, area.bottom() - height, area.width, height}, true);
    } else {
        picture.fill({area.x, area.y, length_of(value, area.width), area.height}, true);
    }
}

void Chart::draw_bars(Bitmap& picture) const {
    const std::vector<double>& values = updates_.back();
    const int count = static_cast<int>(values.size());
    const Strips strips(count, most_values(), Align::Centre);
    for (int bar = 0; bar < count; ++bar) {
        const int start = strips.start_of(bar);
        draw_gauge(picture,
                   bars_are_upright() ? Rect{start, 0, strips.width, box_.height}
                                      : Rect{0, start, box_.width, strips.width},
                   values[bar]);
    }
}

void Chart::draw_lines(Bitmap& picture) const {
    const auto row_of = [&](double value) {
        return box_.height - 1 - length_of(value, box_.height - 1);
    };
    int x = box_.width - static_cast<int>(updates_.size());
    const std::vector<double>* before = &updates_.front();
    for (const std::vector<double>& values : updates_) {
        for (std::size_t trace = 0; trace < values.size(); ++trace) {
            const int y = row_of(values[trace]);
            // The stroke starts a row on from the last value's dot, which it touches at a corner.
            int from = trace < before->size() ? row_of((*before)[trace]) : y;
            from += std::clamp(y - from, -1, 1);
            picture.fill(Rect::spanning({x, from}, {x, y}), true);
        }
        before = &values;
        ++x;
    }
}

void Chart::draw_columns(Bitmap& picture) const {
    const std::vector<double>& values = updates_.back();
    const int count = static_cast<int>(values.size());
    const Strips strips(count, box_.width, align_);
    for (int column = 0; column < count; ++column) {
        const int height = length_of(values[column], box_.height);
        picture.fill({strips.start_of(column), box_.height - height, strips.width, height}, true);
    }
}

Bitmap Chart::draw() const {
    Bitmap picture(box_);
    switch (kind_) {
        case ChartKind::Bar:
            draw_bars(picture);
            break;
        case ChartKind::Line:
            draw_lines(picture);
            break;
        case ChartKind::ColumnRow:
            draw_columns(picture);
            break;
    }
    return picture;
}

}  // namespace vfd
