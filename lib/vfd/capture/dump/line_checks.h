#pragma once

#include "vfd/capture/dump/dump_line.h"

// Whether all of a dump's line is accounted for.

namespace vfd {

/// Throws InputError if the line shows that bytes were lost, spoiled or swapped.
void refuse_if_damaged(const DumpLine& line, const DumpLayout& layout);

/// For a line with data: true if its head is like the others, and nothing in that could be a byte.
bool head_is_explained(const DumpLine& line, const DumpLayout& layout);

/// True if `text` has a number or a string, and so is more than a title or a remark.
bool may_hold_bytes(std::string_view text);

}  // namespace vfd
