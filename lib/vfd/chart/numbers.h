#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/chart/chart.h"

// Numbers as shell scripts, sensors and spreadsheets write them.

namespace vfd {

struct NumberLine {
    std::vector<double> values;  ///< Empty for a blank line, or a bad one.
    std::string fault;           ///< Why the line cannot be charted, if it cannot.
    /// The words before and after its one number, if it has any.
    std::string label;
    /// True if a comma may have been meant otherwise: 10,20 as two numbers, or 1,234 as thousands.
    bool has_doubtful_comma = false;
};

/// A line is numbers parted by white space or semicolons, or one number among words. One comma
/// between digits is a decimal comma, and other commas part numbers too. A line with a value
/// missing is bad, as those after it would be drawn in the wrong places.
NumberLine parse_number_line(std::string_view line);

/// "LOW:HIGH", with LOW the lesser.
std::optional<ChartRange> parse_chart_range(std::string_view text);

}  // namespace vfd
