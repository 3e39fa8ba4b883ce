#pragma once

#include <bit>
#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd::k61x {

inline bool within_one_bit(Byte a, Byte b) {
    return std::popcount(static_cast<Byte>(a ^ b)) <= 1;
}

/// Follows the EEPROM writes that one fault could make of the bytes being sent, to know how long
/// they would keep the module busy.
class StrayWrites {
public:
    explicit StrayWrites(Model firmware) : firmware_(std::move(firmware)) {}
    StrayWrites(const StrayWrites&) = delete;
    StrayWrites& operator=(const StrayWrites&) = delete;

    /// The longest that any of them would take over this byte.
    Duration push(Byte byte);

    /// The module has answered, so it is in none of them.
    void forget() { writes_.clear(); }

private:
    Model firmware_;
    std::vector<Decoder> writes_;
};

}  // namespace vfd::k61x
