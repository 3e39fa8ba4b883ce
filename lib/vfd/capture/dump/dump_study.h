#pragma once

#include "vfd/capture/dump/dump_line.h"
#include "vfd/capture/parser.h"

namespace vfd {

/// What the opening of a dump shows about all of it.
struct DumpStudy {
    DumpLayout layout;
    std::vector<DumpLine> lines;  ///< As read with that layout. They refer to the sample.
    Bytes bytes;                  ///< Of all the lines that have data.
    /// The first number of each line was left out, though it is written as the bytes are.
    bool counter_is_doubtful = false;
    /// Another radix that reads the same words without a fault.
    std::optional<int> other_radix;
};

/// Finds the layout that reads most of `sample`, in `radix` if that is given.
DumpStudy study_dump(SampleLines sample, std::optional<int> radix = std::nullopt);

/// How much the text that was studied is like a dump, rather than words for the display.
Confidence confidence_of(const DumpStudy& study);

}  // namespace vfd
