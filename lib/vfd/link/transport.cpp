#include "vfd/link/transport.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/settings.h"

namespace vfd {
namespace {

constexpr std::uint64_t verify_interval = 512;
/// How long a better reply gets to follow a doubtful one.
constexpr Duration second_chance = 250ms;

}  // namespace

void Transport::send(const Item& item) {
    offset_ = item.offset;
    if (!std::exchange(started_, true)) {
        start();
    }
    // A line that is already at fault must not get as far as the EEPROM.
    if (options_->verify && (item.has_effect(Effect::WritesEeprom) ||
                             end_offset_ - verified_offset_ >= verify_interval)) {
        flush();
    }
    end_offset_ = std::max(end_offset_, item.offset + item.wire.size());
    if (item.has_effect(Effect::ReadsChecksum)) {
        carry_held();
        const auto value = options_->verify ? verify() : read_checksum({}, options_->timeout);
        if (!value) {
            throw silence("the checksum request", offset_);
        }
        sum_.restart();
        print(fmt::format("checksum 0x{:02X}", *value));
        return;
    }
    if (item.has_effect(Effect::ClearsChecksum)) {
        flush();
    }
    has_unverified_ = true;
    item.has_effect(Effect::ReadsPort) ? read_port(item) : carry(item);
}

void Transport::read_port(const Item& request) {
    carry_held();
    report_replies(line_->now());
    awaits_port_ = true;
    carry(request);
    carry_held();
    awaits_port_ = false;
    const auto early = std::exchange(early_port_, std::nullopt);
    const auto value = early ? early : await_value(Reply::Kind::Port, {}, options_->timeout);
    if (!value) {
        throw silence("the port read", offset_);
    }
    print(k61x::describe_port(*value, false));
}

void Transport::flush() {
    carry_held();
    if (options_->verify && has_unverified_) {
        verify();
    }
}

Byte Transport::verify() {
    const std::vector<Byte> expected = sum_.expected();
    const auto value = read_checksum(expected, options_->timeout);
    if (!value) {
        throw silence("the checksum request", offset_);
    }
    if (!sum_.accept(*value)) {
        throw line_->error(
            fmt::format("the module's checksum is {:02X}H, not {:02X}H: bytes {} to {} did not "
                        "arrive as sent",
                        *value, expected.front(), verified_offset_, end_offset_),
            fmt::format("check the wiring, and that the module is at {} baud; then send again",
                        options_->baud));
    }
    verified_offset_ = end_offset_;
    has_unverified_ = false;
    return *value;
}

bool Transport::learn_checksum(Duration patience) {
    if (!read_checksum({}, patience)) {
        return false;
    }
    const bool first_was_tagged = last_was_tagged_;
    sum_.restart();
    const auto second = read_checksum(sum_.expected(), patience);
    if (second && !first_was_tagged && !last_was_tagged_) {
        line_->replies().expect_no_tags();
    }
    return second && sum_.accept(*second);
}

void Transport::learn_escapes() {
    // Hex mode on, twice. The escape is one whose two sums no single fault can confuse.
    Bytes probe = plain_bytes(k61x::command(k61x::Op::HexMode, {k61x::hex_on}));
    append(probe, as_bytes("\x1B`48"));
    carry_now(probe);
    verify();
}

std::optional<Byte> Transport::read_checksum(const std::vector<Byte>& likely, Duration patience) {
    report_replies(line_->now());
    const auto early = carry_request();
    return early ? early : await_value(Reply::Kind::Checksum, likely, patience);
}

std::optional<Byte> Transport::await_value(Reply::Kind kind, const std::vector<Byte>& likely,
                                           Duration patience) {
    Duration deadline = line_->done_at() + patience;
    std::optional<Reply> doubtful;
    while (const auto reply = line_->next_reply(deadline)) {
        const bool is_bare = reply->kind == Reply::Kind::Bare;
        if (reply->kind != kind && !is_bare) {
            report(*reply);
            continue;
        }
        if (doubtful) {
            report(*doubtful);
        }
        last_was_tagged_ = !is_bare;
        if (!is_bare || likely.empty() ||
            std::count(likely.begin(), likely.end(), reply->value) > 0) {
            return reply->value;
        }
        doubtful = reply;
        deadline = std::min(deadline, line_->done_at() + second_chance);
    }
    return doubtful ? std::optional(doubtful->value) : std::nullopt;
}

void Transport::report_replies(Duration deadline) {
    while (const auto reply = line_->next_reply(deadline)) {
        report(*reply);
    }
}

void Transport::report_waiting_replies() {
    while (const auto reply = line_->replies().take()) {
        report(*reply);
    }
}

void Transport::report(const Reply& reply) {
    if (awaits_port_ && reply.kind == Reply::Kind::Port && !early_port_) {
        early_port_ = reply.value;
        return;
    }
    print(reply.kind == Reply::Kind::Checksum ? fmt::format("checksum 0x{:02X}", reply.value)
                                              : k61x::describe_port(reply.value, true));
}

void Transport::print(const std::string& text) const {
    if (hooks_->reply) {
        hooks_->reply(text);
    }
}

LinkError Transport::silence(std::string_view about, std::uint64_t offset) const {
    return line_->error(
        fmt::format("no {}reply to {} at byte {} within {}",
                    line_->replies().has_heard() ? "clear " : "", about, offset,
                    describe(options_->timeout)),
        fmt::format("check that the module is {}at {} baud and that its TXD is wired",
                    options_->packets ? "in packet mode " : "", options_->baud));
}

}  // namespace vfd
