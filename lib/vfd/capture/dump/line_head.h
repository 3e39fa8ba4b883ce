#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/duration.h"

namespace vfd {

/// What a log prints in front of its bytes, or on a line of its own above them.
struct LineHead {
    std::optional<Duration> time;  ///< Only from a clock that shows fractions of a second.
    std::string direction;         ///< "tx", "rx", ">", "<", "host>" and so on, or empty.
    std::string port;              ///< Such as "COM3".
    std::optional<long long> stated_length;

    /// The words that are none of the above, and no number or date.
    std::string label;

    /// The name for --channel. Empty if it names neither a port nor a direction.
    std::string channel() const;
};

LineHead read_head(std::string_view text);

/// "tx" for a word such as "Sent", "rx" for one such as "READ", and otherwise empty.
std::string_view direction_of(std::string_view word);

}  // namespace vfd
