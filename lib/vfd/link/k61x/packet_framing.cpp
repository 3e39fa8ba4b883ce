#include "vfd/link/k61x/packet_framing.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/link/k61x/fetching.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {
namespace {

/// The places in a command where no hex escape is split.
std::vector<std::size_t> cuts_within(const Item& item) {
    const Bytes& wire = item.wire;
    const bool has_escapes = wire.size() != item.plain.size();
    std::vector<std::size_t> cuts;
    for (std::size_t at = 0; at < wire.size();) {
        std::size_t size = 1;
        if (has_escapes && wire[at] == hex_prefix && at + 1 < wire.size()) {
            size = wire[at + 1] == hex_prefix ? 2 : 3;
        }
        at = std::min(wire.size(), at + size);
        cuts.push_back(at);
    }
    return cuts;
}

}  // namespace

void PacketFraming::start() {
    confirm_packet_mode();
    if (flow().reply_fetcher() != nullptr && repeats_acceptance(flow(), *options_)) {
        throw LinkError(
            fmt::format("{}: the module repeats its last answer, so on this bus a lost packet "
                        "would seem accepted",
                        flow().bus().name()),
            "take the module out of packet mode and use --verify, or use asynchronous serial");
    }
    if (options_->raw) {
        return;  // Without knowing where commands end, there is no place to ask for the sum.
    }
    const Duration max_wait = options_->verify ? options_->timeout : exchange_.short_timeout();
    if (!learn_checksum(max_wait)) {
        learn_checksum(max_wait);
    }
}

/// A module that is not in packet mode runs a packet as commands, and one whose sum is 1BH ends in
/// "define macro 3". No byte of this first packet is even one bit from 1BH. Its length is the
/// lowest that is not a macro's number.
void PacketFraming::confirm_packet_mode() {
    const Bytes fillers(macro_count, 0);
    int unanswered_count = 0;
    for (int attempt = 0; attempt <= std::max(options_->retries, 1) && unanswered_count < 2;
         ++attempt) {
        const PacketOutcome outcome = exchange_.transmit(
            fillers, attempt == 0 ? options_->timeout : exchange_.short_timeout());
        if (outcome == PacketOutcome::Applied) {
            return;
        }
        if (outcome == PacketOutcome::Unknown && ++unanswered_count == 1) {
            flow().sleep_until(flow().start_up_ends());
        }
    }
    if (unanswered_count == 0) {
        throw rejected();
    }
    const Bus& bus = flow().bus();
    throw Damaged(
        fmt::format("{}: no {}reply to the packet at byte 0 within {}: the module seems not to be "
                    "in packet mode, so no data was sent",
                    bus.name(), replies().has_received() ? "clear " : "",
                    describe(options_->timeout)),
        fmt::format("leave out --packets, or check that the module is in packet mode at {} and {}",
                    bus.describe_settings(), replies().wiring_check()));
}

void PacketFraming::send(const Item& item) {
    const bool needs_cutting =
        item.wire.size() > most_packet_data || could_pass_when_damaged(item.wire);
    if (needs_cutting || held_.bytes.size() + item.wire.size() > most_packet_data) {
        send_held();
    }
    packet_offset_ = held_.bytes.empty() ? item.offset : packet_offset_;
    if (needs_cutting) {
        send_long_command(item);
    } else {
        append(held_.bytes, item.wire);
        held_.cuts.push_back(held_.bytes.size());
    }
    follow_cursor(item);
}

void PacketFraming::follow_cursor(const Item& item) {
    const Op op = item.runs ? item.command.op<Op>() : Op::RunMacro;
    if (op == Op::WriteMode) {
        pen_overwrites_ = (item.command.args[0] & write_mode::pen) == 0;
        return;
    }
    pen_overwrites_ = op == Op::Reset || (pen_overwrites_ && op != Op::RunMacro);
    cursor_command_ = op == Op::Cursor ? item.wire : Bytes{};
}

void PacketFraming::send_held() {
    const Batch batch = std::exchange(held_, {});
    for (std::size_t from = 0; from < batch.bytes.size();) {
        const std::size_t size = next_packet_size(batch, from);
        send_whole_commands(ByteSpan(batch.bytes).subspan(from, size));
        from += size;
        packet_offset_ += size;
    }
}

void PacketFraming::send_now(ByteSpan bytes) {
    send_held();
    if (!options_->raw) {
        send_whole_commands(bytes);
        return;
    }
    Batch batch{{bytes.begin(), bytes.end()}};
    while (batch.cuts.size() < bytes.size()) {
        batch.cuts.push_back(batch.cuts.size() + 1);
    }
    if (!send_in_pieces(batch)) {
        throw unanswered();
    }
}

/// The longest packet from `from` that damage cannot turn into another good one. If there is none,
/// the shortest, and the checksum must tell.
std::size_t PacketFraming::next_packet_size(const Batch& batch, std::size_t from) {
    const auto first = std::upper_bound(batch.cuts.begin(), batch.cuts.end(), from);
    auto cut = std::upper_bound(first, batch.cuts.end(), from + most_packet_data);
    while (cut != first) {
        if (const std::size_t size = *--cut - from;
            !could_pass_when_damaged(ByteSpan(batch.bytes).subspan(from, size))) {
            return size;
        }
    }
    needs_final_check_ = true;
    return *first - from;
}

void PacketFraming::send_whole_commands(ByteSpan data) {
    for (int attempt = 0; attempt <= options_->retries; ++attempt) {
        if (deliver(data) == PacketOutcome::Applied) {
            sum().add(data);
            return;
        }
        if (was_applied(data)) {
            return;
        }
    }
    throw unanswered();
}

/// After a packet of whole commands, a checksum request is understood whichever way it went.
bool PacketFraming::was_applied(ByteSpan data) {
    if (!knows_checksum()) {
        throw unanswered();
    }
    RunningSum with = sum();
    with.add(data);
    std::vector<Byte> either = sum().expected();
    append(either, with.expected());
    const auto value = read_checksum(either, exchange_.short_timeout());
    const bool fits_with = value && with.accept(*value);
    const bool fits_without = value && sum().accept(*value);
    if (fits_with == fits_without) {
        throw unanswered();
    }
    sum() = fits_with ? with : sum();
    return fits_with;
}

/// In the middle of a command there is no way to ask. A graphic write can be filled out and
/// drawn again from its start; anything else must fail.
void PacketFraming::send_long_command(const Item& item) {
    const Batch batch{item.wire, cuts_within(item)};
    const bool can_redraw = item.fault == Fault::None && item.command.op<Op>() == Op::Graphic &&
                            pen_overwrites_ && !cursor_command_.empty();
    const RunningSum before = sum();
    for (int attempt = 0; !send_in_pieces(batch); ++attempt) {
        if (!can_redraw || attempt == options_->retries) {
            throw unanswered();
        }
        abandon_graphic(item.plain.size());
        sum() = before;
        sum().restart();
        if (knows_checksum() && !read_checksum({}, exchange_.short_timeout())) {
            forget_checksum();
        }
        send_whole_commands(cursor_command_);
        packet_offset_ = item.offset;
    }
}

/// False if some packet's outcome is unknown.
bool PacketFraming::send_in_pieces(const Batch& batch) {
    for (std::size_t from = 0; from < batch.bytes.size();) {
        const ByteSpan piece = ByteSpan(batch.bytes).subspan(from, next_packet_size(batch, from));
        if (deliver(piece) == PacketOutcome::Unknown) {
            return false;
        }
        sum().add(piece);
        from += piece.size();
        packet_offset_ += piece.size();
    }
    return true;
}

/// Zeros end the write wherever it stands, and beyond its end they are fillers.
void PacketFraming::abandon_graphic(std::size_t length) {
    const Bytes zeros(most_packet_data, 0);
    int unanswered_count = 0;
    for (std::size_t sent = 0; sent < length;) {
        if (deliver(zeros) == PacketOutcome::Applied) {
            sent += zeros.size();
        } else if (++unanswered_count > std::min(options_->retries, 1)) {
            throw unanswered();
        }
    }
}

void PacketFraming::send_request() {
    int unanswered_count = 0;
    for (int attempt = 0; attempt <= options_->retries && unanswered_count < 2; ++attempt) {
        const PacketOutcome outcome =
            exchange_.transmit(RunningSum::request(), exchange_.short_timeout());
        // The checksum comes even if the answer to its packet is lost.
        if (outcome == PacketOutcome::Applied || replies().has_expected(Reply::Kind::Checksum)) {
            return;
        }
        unanswered_count += outcome == PacketOutcome::Unknown ? 1 : 0;
        needs_final_check_ = needs_final_check_ || outcome == PacketOutcome::Discarded;
    }
    throw unanswered_count > 0 ? unanswered() : rejected();
}

/// Sends a packet again for as long as it is rejected. Never gives Discarded.
PacketOutcome PacketFraming::deliver(ByteSpan data) {
    for (int attempt = 0; attempt <= options_->retries; ++attempt) {
        if (const PacketOutcome outcome = exchange_.transmit(data, options_->timeout);
            outcome != PacketOutcome::Discarded) {
            return outcome;
        }
        needs_final_check_ = true;  // The 45H may itself be a damaged 50H.
    }
    throw rejected();
}

bool PacketFraming::finish() {
    replies().report_until(flow().now());
    // A fetch that comes when the module has nothing to say may bring any value.
    needs_final_check_ = needs_final_check_ || flow().reply_fetcher() != nullptr;
    return (needs_final_check_ || replies().has_stray_reply()) && knows_checksum() &&
           !options_->verify;
}

Damaged PacketFraming::unanswered() const {
    return replies().no_reply("the packet", packet_offset_);
}

Damaged PacketFraming::rejected() const {
    return replies().damage_error(fmt::format("the packet at byte {} was rejected {} times",
                                              packet_offset_, options_->retries + 1),
                                  "the wiring and the parity; a lower rate may help");
}

}  // namespace vfd::k61x
