#pragma once

#include <algorithm>
#include <deque>
#include <optional>

#include "vfd/base/bytes.h"

namespace vfd::test {

/// A GU-D's side of SPI, where each selection opens with 44H, 54H or 58H. The figures are the
/// datasheet's, and not the model table's.
class SpiFrames {
public:
    /// What the module puts on MISO during the next byte.
    Byte next_output(std::deque<Byte>& replies, bool is_busy) {
        constexpr std::size_t most_counted = 63;
        if (opening_ == 0x58) {
            counted_ = std::min(replies.size(), most_counted);
            return static_cast<Byte>((is_busy ? 0x80 : 0) | counted_);
        }
        if (opening_ != 0x54 || position_ < 2 || counted_ == 0) {
            return opening_ == 0x54 && position_ == 1 ? 0 : invalid;
        }
        const Byte reply = replies.front();
        replies.pop_front();
        --counted_;
        return reply;
    }

    /// Takes a byte from MOSI. True if it is data for the module.
    bool take(Byte byte) {
        opening_ = opening_.value_or(byte);
        return position_++ > 0 && opening_ == 0x44;
    }

    /// True once a selection of no known kind has more than its first byte.
    bool is_malformed() const {
        return position_ > 1 && opening_ != 0x44 && opening_ != 0x54 && opening_ != 0x58;
    }

    /// A read loses what was counted and not read.
    void deselect(std::deque<Byte>& replies) {
        for (; opening_ == 0x54 && counted_ > 0; --counted_) {
            replies.pop_front();
        }
        opening_.reset();
        position_ = 0;
    }

private:
    /// It starts a reply, so a host that took it for data would show that.
    static constexpr Byte invalid = 0x11;

    std::optional<Byte> opening_;
    std::size_t position_ = 0;
    std::size_t counted_ = 0;
};

}  // namespace vfd::test
