#pragma once

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

// vfd-macro turns nothing. These find what would therefore look wrong on an upside-down module.

namespace vfd::cmd {

/// True if the stream, or a macro that it stores, ever shows a screen that half a turn would
/// change.
bool draws_with_a_way_up(const Model& model, ByteSpan stream);

/// True if the stream leaves some of the module's own characters on the screen, as no turned one
/// does.
bool shows_own_characters(const Model& model, ByteSpan stream);

}  // namespace vfd::cmd
