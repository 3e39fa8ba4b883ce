#include "vfd/base/duration.h"

#include <fmt/core.h>

#include "vfd/base/strings.h"

namespace vfd {

std::optional<Duration> parse_duration(std::string_view text) {
    constexpr double year = 366.0 * 24 * 3600;
    const std::string lower = lower_case(text);
    const bool in_milliseconds = lower.ends_with("ms");
    const auto number = lower.ends_with('s')
                            ? parse_real(text.substr(0, text.size() - (in_milliseconds ? 2 : 1)))
                            : std::nullopt;
    const double seconds = number.value_or(-1) / (in_milliseconds ? 1000 : 1);
    return seconds >= 0 && seconds <= year ? std::optional(from_seconds(seconds)) : std::nullopt;
}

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
