#pragma once

#include "vfd/link/k61x/framing.h"

namespace vfd::k61x {

/// Compares the module's checksum with ours, and knows when that is due.
class Verifier {
public:
    /// The references must outlive it.
    Verifier(Framing& framing, Flow& flow, Replies& replies, Duration timeout)
        : framing_(&framing), flow_(&flow), replies_(&replies), timeout_(timeout) {}

    /// Finds out how this firmware counts. It leaves hex mode on.
    void start();

    bool is_due_before(const Item& item) const;
    /// Says that `item` is about to be sent.
    void note_item(const Item& item);
    bool has_unverified() const { return has_unverified_; }

    /// Throws Damaged unless the module's checksum is ours. Gives it.
    Byte verify();

private:
    void learn_checksum(ByteSpan between);
    bool has_woken();

    Framing* framing_;
    Flow* flow_;
    Replies* replies_;
    Duration timeout_;
    std::uint64_t verified_offset_ = 0;
    std::uint64_t item_offset_ = 0;
    std::uint64_t end_offset_ = 0;
    bool has_unverified_ = false;
};

}  // namespace vfd::k61x
