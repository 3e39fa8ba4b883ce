#pragma once

#include "vfd/base/peek_source.h"

// PuTTY logs a session's bytes as they are, but starts each session with a line of its own.

namespace vfd {

/// The size of the heading that `text` starts with, line end included, or 0.
std::size_t putty_heading_size(std::string_view text);

/// The next bytes of a log, without any heading. Empty at the end.
ByteSpan read_putty_log(PeekSource& source);

}  // namespace vfd
