#pragma once

#include "vfd/base/bytes.h"

namespace vfd::test {

/// Detects the format of any input, and also reads it as one that its size picks.
void fuzz_capture(ByteSpan input);

/// Reads any input with the general reader, as escaped text and as program text.
void fuzz_pasted_text(ByteSpan input);

/// Prints the input as a dump, in a layout that its first bytes pick, and reads that back. It must
/// give the same bytes, a warning or a refusal.
void fuzz_dump_layouts(ByteSpan input);

void fuzz_garbling(ByteSpan input);

}  // namespace vfd::test
