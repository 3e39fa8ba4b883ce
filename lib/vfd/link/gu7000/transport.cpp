#include "vfd/link/gu7000/transport.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/interface.h"

namespace vfd::gu7000 {

Transport::Transport(const Model& model, Bus& bus, const SendOptions& options,
                     const SendHooks& hooks)
    : vfd::Transport(bus, Pacing::for_options(model, options), options.timeout, hooks),
      options_(&options),
      hooks_(&hooks),
      has_busy_line_(bus.busy_line() != nullptr),
      start_up_ends_(bus.now() + longest_start_up(model)) {
    flow().on_input = [this](ByteSpan bytes) {
        for (const Byte byte : bytes) {
            hear(byte);
        }
    };
}

void Transport::send(const Item& item) {
    keep_keys_reported();
    const bool is_request = item.runs && reply_to(item.command);
    if (is_request) {
        // The module stalls on a request while its reply buffer is full.
        fetch_replies();
    }
    // Storing needs no wire for replies, so set-up mode's answer is not waited for.
    const bool needs_answer = is_request && !item.has_effect(Effect::EntersSetUp);
    if (needs_answer) {
        reader_.expect_reply_to(item.command);
    }
    flow().send(item.wire);
    if (needs_answer) {
        await_answer(item);
    } else if (item.runs && item.command.spec->needs_set_up) {
        await_flash(item);
    }
}

void Transport::send_raw(ByteSpan bytes) {
    Decoder(decoder()).feed(bytes, [&](const Item& item) {
        if (item.runs) {
            reader_.expect_reply_to(item.command);
        }
    });
    flow().send(bytes);
}

/// The module takes nothing while it writes, and empties its buffer as it leaves set-up mode.
void Transport::await_flash(const Item& item) {
    if (item.has_effect(Effect::WritesEeprom) && !has_busy_line_ &&
        !std::exchange(has_warned_of_flash_, true)) {
        warn(
            "no time is published for a write to flash, so without the busy line bytes may be "
            "lost");
    }
    flow().drain();
}

void Transport::finish() {
    if (decoder().modes().set_up) {
        warn("the module is left in set-up mode, with a blank screen; end with 'end-set-up'");
    }
}

void Transport::await_answer(const Item& request) {
    const Duration deadline = flow().done_at() + options_->timeout;
    for (fetch_replies(); reader_.awaits_answer(); fetch_replies()) {
        const Bus& bus = flow().bus();
        if (flow().now() >= deadline) {
            throw Damaged(
                fmt::format("{}: no reply to '{}' at byte {} within {}", bus.name(),
                            request.command.spec->name, request.offset,
                            describe(options_->timeout)),
                fmt::format("check that the module is set to {}, and that its {} is wired{}",
                            bus.describe_settings(), bus.reply_pin().value_or("output"),
                            bus.as_serial() != nullptr ? " and its HBUSY grounded" : ""));
        }
        flow().listen(flow().now() + key_look_interval);
    }
}

/// The module reports touches only once it is told to, and a reset makes it forget.
void Transport::keep_keys_reported() {
    const bool was_listening =
        std::exchange(is_listening_, hooks_->wants_keys && hooks_->wants_keys());
    if (!is_listening_) {
        return;
    }
    if (!was_listening) {
        // Touches that have waited in the module are from before anyone listened.
        is_discarding_ = flow().reply_fetcher() != nullptr;
        fetch_replies();
        is_discarding_ = false;
    }
    const Modes& modes = decoder().modes();
    if (modes.key_reports == key_reports::off && !modes.set_up && decoder().between_items()) {
        flow().send(plain_bytes(command(Op::KeyReports, {key_reports::each})));
    }
}

void Transport::report_replies(Duration deadline) {
    do {
        keep_keys_reported();
        ReplyFetcher* fetcher = flow().reply_fetcher();
        if (fetcher != nullptr && is_listening_ && fetcher->take_interrupt().value_or(true)) {
            fetch_replies();
        }
        const Duration next_look = std::min(deadline, flow().now() + key_look_interval);
        flow().listen(next_look);
        flow().sleep_until(next_look);
    } while (flow().now() < deadline);
}

/// Assumed (gud-whole-replies): a reply enters the module's buffer all at once, so an idle byte
/// can only come between two.
void Transport::fetch_replies() {
    // More than the buffer holds. Noise on the line need never end.
    constexpr int most_bytes = 128;
    ReplyFetcher* fetcher = flow().reply_fetcher();
    for (int count = 0; fetcher != nullptr && count < most_bytes; ++count) {
        const Byte byte = flow().fetch_reply(*fetcher, false);
        if (byte == no_reply_byte && !reader_.is_inside_reply()) {
            return;
        }
        hear(byte);
    }
}

void Transport::hear(Byte byte) {
    for (const Reply& reply : reader_.push(byte)) {
        const bool is_wanted = reply.kind == Reply::Kind::Answer ||
                               (reply.kind == Reply::Kind::KeyPress && !is_discarding_);
        if (is_wanted && hooks_->reply) {
            hooks_->reply(reply.line);
        }
    }
}

void Transport::warn(std::string_view problem) const {
    if (hooks_->warn) {
        hooks_->warn(fmt::format("{}: {}", flow().bus().name(), problem));
    }
}

}  // namespace vfd::gu7000
