#include "vfd/link/k61x/verified_framing.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

/// True if one fault could make this byte end a self-test or a checksum request, both of which
/// clear the sum. F is the last digit of a self-test's escape.
bool may_clear_sum(Byte byte) {
    return within_one_bit(byte, command(Op::SelfTest).spec->code.back()) ||
           within_one_bit(byte, RunningSum::request().back()) || byte == 'F' || byte == 'f';
}

}  // namespace

VerifiedFraming::VerifiedFraming(const Model& model, Flow& flow, Replies& replies, bool has_reserve)
    : Framing(model, flow, replies), model_(&model) {
    if (!has_reserve) {
        fault_times_.emplace(flow.expected_module().model());
    }
}

/// A sum cannot see a lost 00H, so zeros go as escapes, if that makes them count. So does the code
/// of a graphic write where time is short: one flipped bit would make it turn the cursor on.
Bytes VerifiedFraming::encode_for_checksum(const Item& item) const {
    const bool escapes_code = fault_times_ && item.runs && item.command.op<Op>() == Op::Graphic;
    Bytes wire;
    for (const Byte& byte : item.plain) {
        if ((byte == 0 || (escapes_code && wire.empty())) && sum().counts_escapes()) {
            append(wire, as_bytes(fmt::format("`{:02X}", byte)));
        } else {
            append_doubled(wire, {&byte, 1});
        }
    }
    return wire;
}

void VerifiedFraming::send(const Item& item) {
    const Op op = item.runs ? item.command.op<Op>() : Op::Filler;
    if (op == Op::HexMode || op == Op::Reset) {
        stream_has_hex_on_ = op == Op::Reset || item.command.args[0] == hex_on;
    }
    if (op == Op::HexMode) {
        return;
    }
    const Bytes wire = encode_for_checksum(item);
    // Each of these adds an odd amount to the sum and does nothing else, so one count will do
    // unless the item has a risky byte at every possible sum.
    constexpr int possible_sums = 256;
    for (int added = 0; added < possible_sums; ++added) {
        if (!could_hide_clearing(wire) && !could_pass_unanswered(wire)) {
            break;
        }
        send_now(as_bytes(escaped_hex_on));
    }
    send_now(wire);
    if (op == Op::RunMacro) {
        send_now(plain_bytes(command(Op::HexMode, {hex_on})));
    }
    append(last_bytes_, wire);
    last_bytes_.erase(last_bytes_.begin(),
                      last_bytes_.end() - std::min<std::ptrdiff_t>(2, std::ssize(last_bytes_)));
}

void VerifiedFraming::send_now(ByteSpan bytes) {
    send_paced(bytes);
    sum().add(bytes);
}

void VerifiedFraming::send_request() {
    send_paced(RunningSum::request());
    if (fault_times_) {
        fault_times_->forget();
    }
}

void VerifiedFraming::send_paced(ByteSpan bytes) {
    if (!fault_times_) {
        flow().send(bytes);
        return;
    }
    for (const Byte& byte : bytes) {
        flow().send({&byte, 1}, fault_times_->push(byte));
    }
}

/// If a fault clears the module's sum just where ours is zero anyway, the two will agree.
bool VerifiedFraming::could_hide_clearing(ByteSpan wire) const {
    RunningSum ahead = sum();
    for (const Byte& byte : wire) {
        const bool is_cleared_on_purpose = ahead.add(byte);
        if (ahead.is_zero() && may_clear_sum(byte) && !is_cleared_on_purpose) {
            return true;
        }
    }
    return false;
}

/// On SPI and I2C there is no silence. A module that missed a request gives a steady level, an echo
/// of the request or its last answer, so the sum after `wire` must be none of those.
bool VerifiedFraming::could_pass_unanswered(ByteSpan wire) const {
    if (flow().reply_fetcher() == nullptr) {
        return false;
    }
    RunningSum ahead = sum();
    ahead.add(wire);
    return std::ranges::any_of(ahead.expected(), [&](Byte answer) {
        return answer == 0x00 || answer == 0xFF || answer == RunningSum::request().back() ||
               answer == last_answer();
    });
}

/// Where escapes count as decoded, a character that turns into 60H takes the next one or two with
/// it, which may happen to leave the sum as it was.
bool VerifiedFraming::needs_check_before(const Item& item) const {
    if (sum().counts_escapes()) {
        return false;
    }
    for (ByteSpan from = last_bytes_; !from.empty(); from = from.subspan(1)) {
        if (from.front() == hex_prefix || !within_one_bit(from.front(), hex_prefix)) {
            continue;
        }
        Bytes sent(from.begin(), from.end());
        append(sent, encode_for_checksum(item));
        Bytes damaged = sent;
        damaged.front() = hex_prefix;
        if (decoded_sum(sent) == decoded_sum(damaged)) {
            return true;
        }
    }
    return false;
}

/// Where escapes count as decoded, a lost zero or a spoiled escape may not change the sum. But
/// either leaves the command short, so that it takes the request as an operand, and no reply
/// comes.
bool VerifiedFraming::needs_check_after(const Item& item) const {
    // One check is quicker than allowing for such a fault in every byte.
    if (fault_times_ && fault_times_->may_slow_all_that_follows()) {
        return true;
    }
    const auto is_at_risk = [](Byte byte) { return byte == 0 || within_one_bit(byte, hex_prefix); };
    return !sum().counts_escapes() && encode_for_checksum(item).size() > 1 &&
           std::ranges::any_of(item.plain, is_at_risk);
}

Byte VerifiedFraming::decoded_sum(ByteSpan wire) const {
    Decoder decoder(*model_);
    Byte total = 0;
    for (const Byte byte : wire) {
        decoder.push(byte);
        total += decoder.last_value().value_or(0);
    }
    return total;
}

/// Data that a fault turned into a request gets a reply too, which might equal the sum we expect.
void VerifiedFraming::await_earlier_replies() {
    constexpr int longest_reply = 2;
    const BusTiming timing = flow().bus().timing();
    flow().drain();
    replies().report_until(flow().now() + longest_reply * timing.longest_byte + timing.reply_delay);
    last_bytes_.clear();
}

bool VerifiedFraming::finish() {
    if (stream_has_hex_on_) {
        return false;
    }
    send_now(plain_bytes(command(Op::HexMode, {hex_off})));
    return true;
}

}  // namespace vfd::k61x
