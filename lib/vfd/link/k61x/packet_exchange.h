#pragma once

#include "vfd/link/k61x/replies.h"

namespace vfd::k61x {

/// What became of a packet.
enum class PacketOutcome { Applied, Discarded, Unknown };

/// Sends one A8 packet at a time, and works out from the answers what became of it.
class PacketExchange {
public:
    /// The references must outlive it.
    PacketExchange(Flow& flow, Replies& replies, Duration timeout);

    PacketOutcome transmit(ByteSpan data, Duration max_wait);

    /// For a reply that is due at once, where its absence is not yet a failure.
    Duration short_timeout() const { return short_timeout_; }
    std::uint64_t packets_sent() const { return packets_sent_; }

private:
    struct PacketAnswers {
        int accepted = 0;
        int rejected = 0;
        int others = 0;
    };

    bool receive_answer(PacketAnswers& answers, Duration until);

    Flow* flow_;
    Replies* replies_;
    Duration timeout_;
    Duration answer_time_;  ///< After this, the module may still be waiting for lost bytes.
    Duration quiet_time_;   ///< After this much silence, all answers are taken to be in.
    Duration short_timeout_;
    std::uint64_t packets_sent_ = 0;
};

/// True if one fault in the start byte or the length of this packet could leave bytes that pass
/// for another good packet.
bool could_pass_when_damaged(ByteSpan data);

}  // namespace vfd::k61x
