#pragma once

#include "vfd/protocol/packet.h"
#include "vfd/trace/trace_family.h"

namespace vfd::k61x {

/// Takes the packets out of a capture, and works out which of them the module used.
class PacketTracker {
public:
    /// If the capture has replies, a packet's data is held back until the module's answer is seen.
    explicit PacketTracker(ReplyTracker::Setup setup) : setup_(std::move(setup)) {}

    void push(Byte byte, std::uint64_t offset);
    void answered(bool accepted, std::uint64_t offset);
    void finish();

private:
    enum class PacketOutcome { Unknown, Accepted, Discarded };

    void take_good_packet();
    void report_strays();
    void release();

    ReplyTracker::Setup setup_;
    PacketReader reader_;
    std::uint64_t start_ = 0;
    std::uint64_t strays_ = 0;
    bool strays_are_filler_ = true;
    Bytes last_;
    PacketOutcome last_outcome_ = PacketOutcome::Accepted;
    bool last_was_bad_ = false;
    bool held_ = false;
};

}  // namespace vfd::k61x
