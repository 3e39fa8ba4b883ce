#pragma once

#include "vfd/base/bytes.h"

namespace vfd::test {

void fuzz_bdf(ByteSpan input);
void fuzz_psf(ByteSpan input);
void fuzz_gzip(ByteSpan input);
void fuzz_terminal_text(ByteSpan input);

}  // namespace vfd::test
