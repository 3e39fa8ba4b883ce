#pragma once

#include <functional>

#include "vfd/protocol/packet.h"
#include "vfd/trace/sink.h"

namespace vfd {

/// Takes the packets out of a capture, and works out which of them the module used.
class PacketTrace {
public:
    struct Outputs {
        std::function<void(const Remark&)> remark;
        std::function<void(ByteSpan)> data;
        /// True while the data so far ends inside a command.
        std::function<bool()> inside_command;
    };

    /// With `has_replies`, a packet's data is held back until the module's answer is seen.
    PacketTrace(Outputs outputs, bool has_replies)
        : outputs_(std::move(outputs)), has_replies_(has_replies) {}

    void push(Byte byte, std::uint64_t offset);
    void answered(bool accepted, std::uint64_t offset);
    void finish();

private:
    enum class Fate { Unknown, Accepted, Discarded };

    void take_good_packet();
    void report_strays();
    void release();

    Outputs outputs_;
    bool has_replies_;
    PacketReader reader_;
    std::uint64_t start_ = 0;
    std::uint64_t strays_ = 0;
    bool strays_are_filler_ = true;
    Bytes last_;
    Fate last_fate_ = Fate::Accepted;
    bool last_was_bad_ = false;
    bool held_ = false;
};

}  // namespace vfd
