#include "vfd/trace/k61x/packet_trace.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/protocol/k61x/commands.h"

namespace vfd {

void PacketTrace::push(Byte byte, std::uint64_t offset) {
    using Event = PacketReader::Event;
    const bool was_inside = reader_.inside_packet();
    const Event event = reader_.push(byte);
    if (event == Event::Stray) {
        start_ = strays_++ == 0 ? offset : start_;
        strays_are_filler_ = strays_are_filler_ && byte == 0;
    } else if (!was_inside) {
        report_strays();
        release();
        start_ = offset;
    } else if (event == Event::Accepted) {
        take_good_packet();
    } else if (event != Event::None) {
        const std::string cause =
            event == Event::BadLength ? fmt::format("its length is {}, not 1 to 32", byte)
            : event == Event::BadEnd
                ? fmt::format("it ends with {:02X}H, not 03H", byte)
                : fmt::format("wrong checksum; its data sums to {:02X}H", sum_of(reader_.data()));
        outputs_.remark({Remark::Kind::BadPacket, start_, "bad packet, discarded: " + cause});
        last_ = reader_.data();
        last_fate_ = Fate::Discarded;
        last_was_bad_ = true;
    }
}

void PacketTrace::take_good_packet() {
    const Bytes& data = reader_.data();
    // Even graphics repeat whole packets, and so does a sender that probes the checksum.
    const bool may_repeat = (!has_replies_ && outputs_.inside_command()) ||
                            data == k61x::command(k61x::Op::Checksum).spec->code;
    Remark remark{Remark::Kind::ResentPacket, start_};
    if (last_fate_ == Fate::Discarded &&
        (data == last_ || (last_was_bad_ && data.size() == last_.size()))) {
        remark.text = "resent packet, in place of the discarded one";
    } else if (last_fate_ == Fate::Unknown && data == last_ && !may_repeat) {
        remark.text = "resent packet: the same as the one before, which may now be applied twice";
    } else {
        remark = {Remark::Kind::Packet, start_, fmt::format("packet of {} bytes", data.size())};
    }
    outputs_.remark(remark);
    last_ = data;
    last_fate_ = Fate::Unknown;
    last_was_bad_ = false;
    held_ = true;
    if (!has_replies_) {
        release();
    }
}

void PacketTrace::answered(bool accepted, std::uint64_t offset) {
    outputs_.remark({accepted || !held_ ? Remark::Kind::Reply : Remark::Kind::BadPacket, offset,
                     accepted ? "50H, packet accepted" : "45H, packet rejected"});
    last_fate_ = accepted ? Fate::Accepted : Fate::Discarded;
    held_ = held_ && accepted;
    release();
}

void PacketTrace::release() {
    if (std::exchange(held_, false)) {
        outputs_.data(last_);
    }
}

void PacketTrace::report_strays() {
    if (strays_ > 0) {
        outputs_.remark({strays_are_filler_ ? Remark::Kind::Packet : Remark::Kind::BadPacket,
                         start_,
                         fmt::format("{} {} outside any packet, ignored", strays_,
                                     strays_are_filler_ ? "filler bytes" : "bytes")});
    }
    strays_ = 0;
    strays_are_filler_ = true;
}

void PacketTrace::finish() {
    release();
    report_strays();
    if (reader_.inside_packet()) {
        outputs_.remark({Remark::Kind::BadPacket, start_, "truncated packet"});
    }
}

}  // namespace vfd
