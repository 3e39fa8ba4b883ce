#include "vfd/base/duration.h"

#include <fmt/core.h>

namespace vfd {

std::string describe(Duration duration) {
    const double seconds = to_seconds(duration);
    if (seconds >= 100 || duration == Duration::zero()) {
        return fmt::format("{:.0f} s", seconds);
    }
    if (seconds >= 0.9995) {
        return fmt::format("{:.3g} s", seconds);
    }
    if (seconds >= 0.0009995) {
        return fmt::format("{:.3g} ms", seconds * 1e3);
    }
    return fmt::format("{:.3g} µs", seconds * 1e6);
}

}  // namespace vfd
