#pragma once

#include <optional>
#include <vector>

#include "vfd/capture/dump/dump_columns.h"
#include "vfd/capture/dump/dump_line.h"
#include "vfd/capture/parser.h"

namespace vfd {

/// The opening lines of a dump, as read with one layout. They refer to the sample.
struct DumpReading {
    DumpLayout layout;
    std::vector<DumpLine> lines;
    Bytes bytes;                    ///< Of the lines with data, but for any marked as replies.
    Counter counter = Counter::No;  ///< The least certain of those that were left out.
    std::size_t weight = 0;         ///< How much of the text it accounts for.

    bool has_rival = false;  ///< Another spelling makes other bytes of the same words.

    /// The lines with data under the usual label.
    std::vector<const DumpLine*> rows() const;
};

/// Tries each spelling, of `radix` if that is given, and keeps the one that accounts for most.
/// Between equals, bytes that are commands decide.
DumpReading best_reading(SampleLines sample, std::optional<int> radix);

}  // namespace vfd
