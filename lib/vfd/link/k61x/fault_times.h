#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd::k61x {

inline bool within_one_bit(Byte a, Byte b) {
    return std::popcount(static_cast<Byte>(a ^ b)) <= 1;
}

/// Works out how long each byte could keep the module busy if one byte so far was lost or had a bit
/// flipped. After such a fault, any later byte may be taken for the start of a command.
class FaultTimes {
public:
    explicit FaultTimes(Model firmware) : firmware_(std::move(firmware)) {}
    FaultTimes(const FaultTimes&) = delete;
    FaultTimes& operator=(const FaultTimes&) = delete;

    /// The longest that the module could take over this byte.
    Duration push(Byte byte);

    /// True if a fault could have made every later byte slower, by turning the cursor on or by
    /// starting to store a macro.
    bool may_slow_all_that_follows() const;

    /// Nothing more goes until the checksum has shown that there was no fault.
    void forget();

private:
    Duration time_for(Decoder& faulty, Byte byte);

    Model firmware_;
    Decoder intended_{firmware_};
    std::vector<Decoder> faulty_;  ///< Each is inside a command that a fault could have begun.
    bool may_have_cursor_on_ = false;
};

}  // namespace vfd::k61x
