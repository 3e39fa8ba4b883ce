#pragma once

#include <optional>

#include "vfd/trace/garbling.h"

namespace vfd {

/// Which wrong setting of a UART makes `bytes` out of ordinary traffic, if any clearly does.
std::optional<Garbling> find_uart_garbling(ByteSpan bytes);

}  // namespace vfd
