#include "vfd/trace/k61x/packet_tracker.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

namespace {

std::string why_packet_is_bad(PacketReader::Event event, Byte last_byte, ByteSpan data) {
    if (event == PacketReader::Event::BadLength) {
        return fmt::format("its length is {}, not 1 to 32", last_byte);
    }
    if (event == PacketReader::Event::BadEnd) {
        return fmt::format("it ends with {:02X}H, not 03H", last_byte);
    }
    return fmt::format("wrong checksum; its data sums to {:02X}H", sum_of(data));
}

}  // namespace

void PacketTracker::push(Byte byte, std::uint64_t offset) {
    using Event = PacketReader::Event;
    const bool was_inside = reader_.inside_packet();
    const Event event = reader_.push(byte);
    if (event == Event::Stray) {
        if (strays_++ == 0) {
            start_ = offset;
        }
        strays_are_filler_ = strays_are_filler_ && byte == 0;
    } else if (!was_inside) {
        report_strays();
        release();
        start_ = offset;
    } else if (event == Event::Accepted) {
        take_good_packet();
    } else if (event != Event::None) {
        setup_.remark({Remark::Kind::BadPacket, start_,
                       "bad packet, discarded: " + why_packet_is_bad(event, byte, reader_.data())});
        last_ = reader_.data();
        last_outcome_ = PacketOutcome::Discarded;
        last_was_bad_ = true;
    }
}

void PacketTracker::take_good_packet() {
    const Bytes& data = reader_.data();
    // Even graphics repeat whole packets, and so does a sender that probes the checksum.
    const bool may_repeat = (!setup_.has_replies && setup_.inside_command()) ||
                            data == command(Op::Checksum).spec->code;
    Remark remark{Remark::Kind::ResentPacket, start_};
    if (last_outcome_ == PacketOutcome::Discarded &&
        (data == last_ || (last_was_bad_ && data.size() == last_.size()))) {
        remark.text = "resent packet, in place of the discarded one";
    } else if (last_outcome_ == PacketOutcome::Unknown && data == last_ && !may_repeat) {
        remark.text = "resent packet: the same as the one before, which may now be applied twice";
    } else {
        remark = {Remark::Kind::Packet, start_, fmt::format("packet of {} bytes", data.size())};
    }
    setup_.remark(remark);
    last_ = data;
    last_outcome_ = PacketOutcome::Unknown;
    last_was_bad_ = false;
    held_ = true;
    if (!setup_.has_replies) {
        release();
    }
}

void PacketTracker::answered(bool accepted, std::uint64_t offset) {
    setup_.remark({accepted || !held_ ? Remark::Kind::Reply : Remark::Kind::BadPacket, offset,
                   accepted ? "50H, packet accepted" : "45H, packet rejected"});
    last_outcome_ = accepted ? PacketOutcome::Accepted : PacketOutcome::Discarded;
    held_ = held_ && accepted;
    release();
}

void PacketTracker::release() {
    if (std::exchange(held_, false)) {
        setup_.data(last_);
    }
}

void PacketTracker::report_strays() {
    if (strays_ > 0) {
        setup_.remark({strays_are_filler_ ? Remark::Kind::Packet : Remark::Kind::BadPacket, start_,
                       fmt::format("{} {} outside any packet, ignored", strays_,
                                   strays_are_filler_ ? "filler bytes" : "bytes")});
    }
    strays_ = 0;
    strays_are_filler_ = true;
}

void PacketTracker::finish() {
    release();
    report_strays();
    if (reader_.inside_packet()) {
        setup_.remark({Remark::Kind::BadPacket, start_, "truncated packet"});
    }
}

}  // namespace vfd::k61x
