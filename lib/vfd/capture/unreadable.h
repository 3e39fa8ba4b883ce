#pragma once

#include "vfd/capture/parser.h"

// Captures that we can recognise but not read, so that they are not listed as display text.

namespace vfd {

struct Unreadable {
    std::string_view what;    ///< Completes "this is".
    std::string_view remedy;  ///< How to get a capture that we can read.
};

/// A capture tool's own binary file.
std::optional<Unreadable> unreadable_file(ByteSpan start);

/// Text that is certainly an encoding of bytes.
std::optional<Unreadable> unreadable_text(SampleLines lines);

/// A list of which numpy or Node has printed only a part, which may be too small to show a layout.
std::optional<Unreadable> shortened_list(SampleLines lines);

/// Text that fits no format, and is not plainly words for a display either.
std::optional<Unreadable> suspected_dump(std::string_view text);

}  // namespace vfd
