#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace vfd {

/// A length of time, or an instant counted from some clock's start.
using Duration = std::chrono::nanoseconds;

using namespace std::chrono_literals;

inline double to_seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

inline Duration from_seconds(double seconds) {
    return std::chrono::round<Duration>(std::chrono::duration<double>(seconds));
}

/// "1.5s" or "200ms", in any letter case, up to a year.
std::optional<Duration> parse_duration(std::string_view text);

/// For messages, to three digits: "250 µs", "40 ms", "1.5 s".
std::string describe(Duration duration);

}  // namespace vfd
