#include "vfd/link/k61x/packet_exchange.h"

#include <algorithm>

#include "vfd/link/k61x/running_sum.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {
namespace {

/// A longer timeout suggests a slower path, such as a network, so waits grow with it.
Duration scaled(Duration time, Duration timeout) {
    return from_seconds(to_seconds(time) *
                        std::max(1.0, to_seconds(timeout) / to_seconds(SendOptions{}.timeout)));
}

/// Enough zeros to end any packet that the module is inside, always as a bad one.
Bytes packet_filler() {
    return Bytes(most_packet_data + packet_overhead - 1, 0);
}

bool holds_good_packet(ByteSpan bytes) {
    PacketReader reader;
    return std::ranges::any_of(
        bytes, [&](Byte byte) { return reader.push(byte) == PacketReader::Event::Accepted; });
}

}  // namespace

PacketExchange::PacketExchange(Flow& flow, Replies& replies, Duration timeout)
    : flow_(&flow),
      replies_(&replies),
      timeout_(timeout),
      answer_time_(scaled(100ms, timeout)),
      quiet_time_(scaled(60ms, timeout)),
      short_timeout_(scaled(300ms, timeout)) {}

PacketOutcome PacketExchange::transmit(ByteSpan data, Duration max_wait) {
    replies_->report_until(flow_->now());
    // Room for a request too, in case we have to ask what became of it.
    flow_->send_frame(frame_packet(data),
                      static_cast<int>(data.size() + RunningSum::request().size()));
    ++packets_sent_;
    const Duration deadline = flow_->done_at() + max_wait;
    PacketAnswers answers;
    const bool has_answer =
        receive_answer(answers, std::min(deadline, flow_->sent_at() + answer_time_));
    // Anything but a prompt acceptance may be a damaged report, so wait for all the answers.
    if (answers.accepted == 0) {
        flow_->send_frame(packet_filler(), 0);
        const bool is_answering = has_answer || receive_answer(answers, deadline);
        flow_->await_sent();
        const Duration quiet = flow_->now() + quiet_time_;
        while (is_answering && flow_->now() < quiet + timeout_ && receive_answer(answers, quiet)) {
        }
    }
    if (answers.accepted == 0 && answers.rejected > 0 && answers.others == 0) {
        return PacketOutcome::Discarded;
    }
    flow_->count_as_arrived(data);
    const bool is_clear = answers.accepted == 1 && answers.rejected + answers.others == 0;
    return is_clear ? PacketOutcome::Applied : PacketOutcome::Unknown;
}

/// Counts the next byte that is not part of a report. False if none comes in time.
bool PacketExchange::receive_answer(PacketAnswers& answers, Duration until) {
    while (const auto reply = replies_->next_requested(until)) {
        if (reply->kind != Reply::Kind::Bare) {
            replies_->report(*reply);
            if (flow_->reply_fetcher() != nullptr && flow_->now() >= until) {
                break;  // A module with nothing to say may repeat a tag for ever.
            }
            continue;
        }
        if (reply->value == packet_accepted) {
            ++answers.accepted;
        } else if (reply->value == packet_rejected) {
            ++answers.rejected;
        } else {
            ++answers.others;
        }
        return true;
    }
    return false;
}

bool could_pass_when_damaged(ByteSpan data) {
    const Bytes frame = frame_packet(data);
    Bytes without_length = frame;
    without_length.erase(without_length.begin() + 1);
    // A spoiled start byte is as good as a lost one.
    if (holds_good_packet(ByteSpan(frame).subspan(1)) || holds_good_packet(without_length)) {
        return true;
    }
    for (int bit = 0; bit < 8; ++bit) {
        Bytes damaged = frame;
        damaged[1] ^= static_cast<Byte>(1 << bit);
        if (holds_good_packet(damaged)) {
            return true;
        }
    }
    return false;
}

}  // namespace vfd::k61x
