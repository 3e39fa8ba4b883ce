#pragma once

#include <deque>
#include <vector>

#include "vfd/raster/bitmap.h"

namespace vfd {

enum class ChartKind {
    Bar,        ///< A gauge for each number, along the box's longer side.
    Line,       ///< A trace for each number, which scrolls a dot to the left at each update.
    ColumnRow,  ///< A column for each number, side by side.
};

/// The values at the two ends of a chart. `low` is less than `high`.
struct ChartRange {
    double low = 0;
    double high = 100;

    bool contains(double value) const { return value >= low && value <= high; }
};

/// Draws numbers in a box. Those outside the range are drawn at its ends.
class Chart {
public:
    /// `align` places columns that leave some dots of the box over.
    Chart(ChartKind kind, Size box, ChartRange range, Align align = Align::Centre)
        : kind_(kind), box_(box), range_(range), align_(align) {}

    /// How many numbers of an update can each have a dot.
    int most_values() const;

    /// `values` is not empty. Only columns may be more than most_values(): neighbours then share a
    /// column, which shows the highest of them, so that no peak is lost.
    void update(std::vector<double> values);

    /// There must have been an update.
    Bitmap draw() const;

private:
    /// How many of `dots` stand for `value`.
    int length_of(double value, int dots) const;
    bool bars_are_upright() const { return box_.height > box_.width; }

    void draw_gauge(Bitmap& picture, Rect area, double value) const;
    void draw_bars(Bitmap& picture) const;
    void draw_lines(Bitmap& picture) const;
    void draw_columns(Bitmap& picture) const;

    ChartKind kind_;
    Size box_;
    ChartRange range_;
    Align align_;
    std::deque<std::vector<double>> updates_;  ///< Those that still show, the newest last.
};

}  // namespace vfd
