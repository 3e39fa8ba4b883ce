#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/chart/chart.h"

// Numbers as shell scripts and spreadsheets write them.

namespace vfd {

struct NumberLine {
    std::vector<double> values;  ///< Empty for a blank line.
    std::string bad_word;        ///< The first that is no number, if there is one.
    /// One whose commas may have been meant to group thousands, such as 1,234.
    std::string doubtful_word;
    /// True if the whole line is like 10,20: one number to us, but perhaps two to its writer.
    bool may_be_pair = false;
};

/// Numbers are parted by white space or semicolons. One comma between digits is a decimal comma,
/// and other commas part numbers too. A per cent sign after a number is passed over.
NumberLine parse_number_line(std::string_view line);

/// "LOW:HIGH", with LOW the lesser.
std::optional<ChartRange> parse_chart_range(std::string_view text);

}  // namespace vfd
