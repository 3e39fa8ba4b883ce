#pragma once

#include <span>
#include <string>
#include <vector>

#include "vfd/capture/dump/dump_line.h"

// Telling offsets, line numbers, times and lengths from bytes, by how they change down the lines.

namespace vfd {

/// The lines that have data under the usual label, whose columns can be compared. Never empty.
using DumpRows = std::span<const DumpLine* const>;

enum class Counter {
    No,
    Assumed,  ///< It counts, or it stands apart from the bytes.
    Proven,   ///< It does both, or it adds up as an offset.
};

/// Whether word number `column`, which is the first byte of some rows, is really a counter.
Counter counter_in(DumpRows rows, std::size_t column);

/// What the words in front of the rows' bytes show.
struct Offsets {
    std::vector<int> bases;  ///< Those that they may be in. Empty if they are no offsets.
    bool add_up = false;     ///< Beyond chance.
};

/// `are_expected` if the tool is known to print offsets.
Offsets offsets_in(DumpRows rows, bool are_expected);

/// Names a column that was read as bytes though it does not behave as bytes do. Empty if none.
std::string odd_column_in(DumpRows rows);

}  // namespace vfd
