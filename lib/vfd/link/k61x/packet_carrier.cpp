#include "vfd/link/k61x/packet_carrier.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/packet.h"

namespace vfd {
namespace {

/// How long an answer gets before we suspect that the module is still waiting for bytes.
constexpr Duration nudge_after = 100ms;
/// How long the line must be silent before all answers are taken to be in.
constexpr Duration quiet_time = 60ms;
/// For a reply that the module owes at once, when silence is not yet a failure.
constexpr Duration short_patience = 300ms;

/// One who allows a longer timeout has a slower path, such as a network, so those grow with it.
Duration scaled(Duration time, const SendOptions& options) {
    return from_seconds(to_seconds(time) * std::max(1.0, to_seconds(options.timeout) /
                                                             to_seconds(SendOptions{}.timeout)));
}

/// Enough zeros to end any packet that the module is inside, always as a bad one.
Bytes packet_filler() {
    return Bytes(most_packet_data + packet_overhead - 1, 0);
}

/// True if damage to the first two bytes could leave something that passes for a good packet.
bool is_fragile(ByteSpan data) {
    const Bytes frame = frame_packet(data);
    const auto passes = [](const Bytes& damaged) {
        PacketReader reader;
        return std::any_of(damaged.begin(), damaged.end(), [&](Byte byte) {
            return reader.push(byte) == PacketReader::Event::Accepted;
        });
    };
    // A spoiled start byte is as good as a lost one.
    Bytes without_length = frame;
    without_length.erase(without_length.begin() + 1);
    bool fragile = passes({frame.begin() + 1, frame.end()}) || passes(without_length);
    for (int bit = 0; bit < 8 && !fragile; ++bit) {
        Bytes damaged = frame;
        damaged[1] ^= static_cast<Byte>(1 << bit);
        fragile = passes(damaged);
    }
    return fragile;
}

}  // namespace

void PacketTransport::start() {
    for (int attempt = 0; attempt < 2 && !sum_is_known_; ++attempt) {
        sum_is_known_ = learn_checksum(options().verify ? options().timeout
                                                        : scaled(short_patience, options()));
    }
    if (options().verify) {
        if (!sum_is_known_) {
            throw silence("the checksum request", offset());
        }
        learn_escapes();
    }
}

void PacketTransport::carry(const Item& item) {
    if (held_.bytes.size() + item.wire.size() > most_packet_data) {
        carry_held();
    }
    packet_offset_ = held_.bytes.empty() ? item.offset : packet_offset_;
    if (item.wire.size() > most_packet_data) {
        carry_long_command(item);
    } else {
        append(held_.bytes, item.wire);
        held_.cuts.push_back(held_.bytes.size());
    }
    follow_cursor(item);
}

void PacketTransport::follow_cursor(const Item& item) {
    using k61x::Op;
    const Op op = item.runs ? item.command.op<Op>() : Op::RunMacro;
    if (op == Op::WriteMode) {
        pen_overwrites_ = (item.command.args[0] & k61x::write_mode::pen) == 0;
        return;
    }
    pen_overwrites_ = op == Op::Reset || (pen_overwrites_ && op != Op::RunMacro);
    cursor_command_ = op == Op::Cursor ? item.wire : Bytes{};
}

void PacketTransport::carry_held() {
    const Batch batch = std::exchange(held_, {});
    for (std::size_t from = 0; from < batch.bytes.size();) {
        const std::size_t size = next_packet_size(batch, from);
        carry_whole_commands(ByteSpan(batch.bytes).subspan(from, size));
        from += size;
        packet_offset_ += size;
    }
}

void PacketTransport::carry_now(ByteSpan bytes) {
    carry_held();
    if (!options().raw) {
        carry_whole_commands(bytes);
        return;
    }
    Batch batch{{bytes.begin(), bytes.end()}};
    while (batch.cuts.size() < bytes.size()) {
        batch.cuts.push_back(batch.cuts.size() + 1);
    }
    if (!carry_in_pieces(batch)) {
        throw unanswered();
    }
}

/// The longest that is not fragile.
std::size_t PacketTransport::next_packet_size(const Batch& batch, std::size_t from) {
    const auto first = std::upper_bound(batch.cuts.begin(), batch.cuts.end(), from);
    auto cut = std::upper_bound(first, batch.cuts.end(), from + most_packet_data);
    while (cut != first) {
        if (const std::size_t size = *--cut - from;
            !is_fragile(ByteSpan(batch.bytes).subspan(from, size))) {
            return size;
        }
    }
    saw_oddity_ = true;
    return *first - from;
}

void PacketTransport::carry_whole_commands(ByteSpan data) {
    for (int attempt = 0; attempt <= options().retries; ++attempt) {
        if (deliver(data) == Fate::Applied) {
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
bool PacketTransport::was_applied(ByteSpan data) {
    if (!sum_is_known_) {
        throw unanswered();
    }
    RunningSum with = sum();
    with.add(data);
    std::vector<Byte> either = sum().expected();
    append(either, with.expected());
    const auto value = read_checksum(either, scaled(short_patience, options()));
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
void PacketTransport::carry_long_command(const Item& item) {
    Batch batch{item.wire};
    const bool has_escapes = item.wire.size() != item.plain.size();
    for (std::size_t at = 0; at < item.wire.size();) {
        const bool escapes =
            has_escapes && item.wire[at] == hex_prefix && at + 1 < item.wire.size();
        at = std::min(item.wire.size(), at + (!escapes                          ? 1
                                              : item.wire[at + 1] == hex_prefix ? 2
                                                                                : 3));
        batch.cuts.push_back(at);
    }
    const bool can_redraw = item.fault == Fault::None &&
                            item.command.op<k61x::Op>() == k61x::Op::Graphic && pen_overwrites_ &&
                            !cursor_command_.empty();
    const RunningSum before = sum();
    for (int attempt = 0; !carry_in_pieces(batch); ++attempt) {
        if (!can_redraw || attempt == options().retries) {
            throw unanswered();
        }
        abandon_graphic(item.plain.size());
        sum() = before;
        sum().restart();
        sum_is_known_ = sum_is_known_ && read_checksum({}, scaled(short_patience, options()));
        carry_whole_commands(cursor_command_);
        packet_offset_ = item.offset;
    }
}

/// False if some packet's fate is unknown.
bool PacketTransport::carry_in_pieces(const Batch& batch) {
    for (std::size_t from = 0; from < batch.bytes.size();) {
        const ByteSpan piece = ByteSpan(batch.bytes).subspan(from, next_packet_size(batch, from));
        if (deliver(piece) == Fate::Unknown) {
            return false;
        }
        sum().add(piece);
        from += piece.size();
        packet_offset_ += piece.size();
    }
    return true;
}

/// Zeros end the write wherever it stands, and beyond its end they are fillers.
void PacketTransport::abandon_graphic(std::size_t length) {
    const Bytes zeros(most_packet_data, 0);
    int silences = 0;
    for (std::size_t sent = 0; sent < length;) {
        if (deliver(zeros) == Fate::Applied) {
            sent += zeros.size();
        } else if (++silences > std::min(options().retries, 1)) {
            throw unanswered();
        }
    }
}

std::optional<Byte> PacketTransport::carry_request() {
    early_checksum_.reset();
    int silences = 0;
    for (int attempt = 0; attempt <= options().retries; ++attempt) {
        // Its checksum would come even if the answer to its packet were lost.
        const Fate fate =
            transmit(RunningSum::request(),
                     packets_sent_ == 0 ? options().timeout : scaled(short_patience, options()));
        if (fate == Fate::Applied || early_checksum_) {
            return early_checksum_;
        }
        if (fate == Fate::Unknown && ++silences == 2) {
            break;
        }
    }
    throw silences > 0 ? unanswered() : rejected();
}

/// Sends a packet again for as long as it is rejected. Never gives Discarded.
PacketTransport::Fate PacketTransport::deliver(ByteSpan data) {
    for (int attempt = 0; attempt <= options().retries; ++attempt) {
        if (const Fate fate = transmit(data, options().timeout); fate != Fate::Discarded) {
            return fate;
        }
    }
    throw rejected();
}

PacketTransport::Fate PacketTransport::transmit(ByteSpan data, Duration patience) {
    report_replies(line().now());
    // Room for a request too, in case we have to ask what became of it.
    line().send_frame(frame_packet(data),
                      static_cast<int>(data.size() + RunningSum::request().size()));
    ++packets_sent_;
    const Duration deadline = line().done_at() + patience;
    Answers answers;
    const bool heard =
        hear(answers, std::min(deadline, line().sent_at() + scaled(nudge_after, options())));
    // Anything but a prompt acceptance may be a damaged report, so hear all before judging.
    if (answers.accepted == 0) {
        line().send_frame(packet_filler(), 0);
        const bool is_alive = heard || hear(answers, deadline);
        const Duration quiet = line().sent_at() + scaled(quiet_time, options());
        while (is_alive && line().now() < quiet + options().timeout && hear(answers, quiet)) {
        }
    }
    if (answers.accepted == 0 && answers.rejected > 0 && answers.others == 0) {
        saw_oddity_ = true;  // The 45H may itself be a damaged 50H.
        return Fate::Discarded;
    }
    line().count_as_arrived(data);
    return answers.accepted == 1 && answers.rejected + answers.others == 0 ? Fate::Applied
                                                                           : Fate::Unknown;
}

/// Counts the next byte that is not part of a report. False if none comes in time.
bool PacketTransport::hear(Answers& answers, Duration until) {
    while (const auto reply = line().next_reply(until)) {
        if (reply->kind == Reply::Kind::Bare) {
            ++(reply->value == packet_accepted   ? answers.accepted
               : reply->value == packet_rejected ? answers.rejected
                                                 : answers.others);
            return true;
        }
        if (reply->kind == Reply::Kind::Checksum) {
            early_checksum_ = reply->value;
        } else {
            report(*reply);
        }
    }
    return false;
}

void PacketTransport::report(const Reply& reply) {
    const bool is_stray = reply.kind == Reply::Kind::Bare &&
                          (line().replies().may_have_tags() || reply.value == packet_accepted ||
                           reply.value == packet_rejected);
    saw_oddity_ = saw_oddity_ || is_stray;
    if (!is_stray) {
        Transport::report(reply);
    }
}

void PacketTransport::finish() {
    flush();
    report_replies(line().now());
    if (saw_oddity_ && sum_is_known_ && !options().verify) {
        verify();
    }
}

LinkError PacketTransport::unanswered() const {
    return silence("the packet", packet_offset_);
}

LinkError PacketTransport::rejected() const {
    return line().error(fmt::format("the packet at byte {} was rejected {} times", packet_offset_,
                                    options().retries + 1),
                        "check the wiring and the parity, or use a lower baud rate");
}

}  // namespace vfd
