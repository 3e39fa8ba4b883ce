#include "vfd/link/k61x/replies.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/link/k61x/fetching.h"
#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {

Replies::Replies(const Model& model, Flow& flow, const SendOptions& options, const SendHooks& hooks)
    : model_(&model), flow_(&flow), options_(&options), hooks_(&hooks) {
    flow.on_input = [this](ByteSpan bytes) { reader_.feed(bytes, flow_->now()); };
    // Tags come with the receive buffer.
    if (model.receive_buffer == 0 && options.buffer == 0) {
        reader_.expect_no_tags();
    }
}

std::optional<Reply> Replies::next(Duration deadline) {
    constexpr Duration value_poll = 1ms;
    std::optional<Reply> reply = reader_.take();
    while (!reply) {
        // A tag's value is waited for even past the deadline.
        flow_->listen(reader_.in_pair() ? std::max(deadline, flow_->now() + value_poll) : deadline);
        reply = reader_.take();
        if (flow_->now() >= deadline && !reader_.in_pair()) {
            break;
        }
    }
    return reply;
}

std::optional<Reply> Replies::next_requested(Duration deadline) {
    if (flow_->reply_fetcher() == nullptr) {
        return next(deadline);
    }
    return fetch_reply(*flow_, *options_);
}

void Replies::expect(Reply::Kind kind) {
    if (flow_->reply_fetcher() != nullptr) {
        discard_replies(*flow_, *options_);
    }
    expected_[kind].reset();
}

std::optional<Byte> Replies::await_expected(Reply::Kind kind, const std::vector<Byte>& likely,
                                            Duration max_wait) {
    constexpr Duration time_for_better_reply = 250ms;
    if (const std::optional<Byte> early = expected_.extract(kind).mapped()) {
        untagged_answers_ = 0;
        return early;
    }
    if (flow_->reply_fetcher() != nullptr) {
        return fetch_answer(*flow_, *options_, kind, [&](const Reply& other) { report(other); });
    }
    Duration deadline = flow_->done_at() + max_wait;
    std::optional<Reply> unlikely;
    while (const auto reply = next(deadline)) {
        const bool is_bare = reply->kind == Reply::Kind::Bare;
        if (reply->kind != kind && !is_bare) {
            report(*reply);
            continue;
        }
        if (unlikely) {
            report(*unlikely);
        }
        if (!is_bare || likely.empty() || std::ranges::count(likely, reply->value) > 0) {
            untagged_answers_ = is_bare ? untagged_answers_ + 1 : 0;
            return reply->value;
        }
        unlikely = reply;
        deadline = std::min(deadline, flow_->done_at() + time_for_better_reply);
    }
    return unlikely ? std::optional(unlikely->value) : std::nullopt;
}

void Replies::report(const Reply& reply) {
    const bool is_stray = options_->packets && reply.kind == Reply::Kind::Bare &&
                          (reader_.may_have_tags() || reply.value == packet_accepted ||
                           reply.value == packet_rejected);
    if (is_stray) {
        has_stray_reply_ = true;
    } else if (expected_.contains(reply.kind) && !has_expected(reply.kind)) {
        expected_[reply.kind] = reply.value;
    } else if (reply.kind == Reply::Kind::Checksum) {
        print(fmt::format("checksum 0x{:02X}", reply.value));
    } else {
        print_port(reply.value, true);
    }
}

void Replies::report_until(Duration deadline) {
    while (const auto reply = next(deadline)) {
        report(*reply);
    }
}

void Replies::report_waiting() {
    while (const auto reply = reader_.take()) {
        report(*reply);
    }
}

void Replies::print(const std::string& text) const {
    if (hooks_->reply) {
        hooks_->reply(text);
    }
}

void Replies::print_port(Byte value, bool unasked) const {
    print(describe_port(value, unasked, *model_));
}

void Replies::learn_tagging() {
    if (untagged_answers_ >= 2) {
        reader_.expect_no_tags();
    }
}

Damaged Replies::no_reply(std::string_view about, std::uint64_t offset) const {
    return damage_error(
        fmt::format("no {}reply to {} at byte {} within {}", has_received() ? "clear " : "", about,
                    offset, describe(options_->timeout)),
        wiring_check());
}

std::string Replies::wiring_check() const {
    return fmt::format("that its {} is wired", flow_->bus().reply_pin().value());
}

/// A damaged length can leave the module inside a macro's definition, storing all that it is sent.
Damaged Replies::damage_error(std::string_view cause, std::string_view check) const {
    const Bus& bus = flow_->bus();
    return Damaged(fmt::format("{}: {}", bus.name(), cause),
                   fmt::format("check that the module is set to {}, and {}\n"
                               "switch it off and on before you send again",
                               bus.describe_settings(), check));
}

}  // namespace vfd::k61x
