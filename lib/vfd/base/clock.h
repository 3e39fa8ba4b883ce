#pragma once

#include <chrono>

#include "vfd/base/duration.h"

namespace vfd {

/// The steady clock's reading.
inline Duration steady_now() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

}  // namespace vfd
