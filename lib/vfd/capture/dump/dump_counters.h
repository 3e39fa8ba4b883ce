#pragma once

#include "vfd/capture/dump/dump_line.h"

// Telling offsets, line numbers, times and lengths from bytes, by how they change down the lines.

namespace vfd {

enum class Counter {
    No,
    Probably,  ///< It counts, but it is written just as the bytes are.
    Yes,
};

/// Whether word number `column` of these lines, which was taken for data, counts something.
Counter counter_in(std::span<const DumpLine> lines, std::size_t column);

/// True if the word in front of each line's bytes is their offset.
bool have_offsets(std::span<const DumpLine> lines);

}  // namespace vfd
