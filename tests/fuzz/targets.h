#pragma once

#include <span>
#include <string_view>

#include "vfd/base/bytes.h"

namespace vfd::test {

/// Feeds any bytes to one of our parsers. It may refuse them with an Error, which it catches; it
/// throws something else if a promise about the result is broken.
struct FuzzTarget {
    std::string_view name;
    void (*run)(ByteSpan input);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace vfd::test
