#include "vfd/link/k61x/transport.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/link/k61x/packet_framing.h"
#include "vfd/link/k61x/verified_framing.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/interface.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/macros.h"

namespace vfd::k61x {
namespace {

bool has_whole_buffer(const Model& model, const SendOptions& options) {
    return options.buffer > 0 && options.buffer >= model.receive_buffer;
}

Pacing pacing_for(const Model& model, const SendOptions& options) {
    Pacing pacing = Pacing::for_options(model, options);
    const Timing& timing = pacing.firmware.timing;
    // Assumed (unknown-macro): one that this stream did not store takes as long as 255 characters.
    pacing.unknown_macro_time = static_cast<int>(longest_macro) * (timing.character + timing.scan);
    // One damaged byte can make the module run data as commands, which take longer. If it then
    // lost more bytes, the two faults could cancel out in the sum. So most of its buffer is kept
    // in reserve. Without a buffer, FaultTimes allows for those commands.
    if (options.verify && !options.packets && has_whole_buffer(model, options)) {
        pacing.buffer = options.buffer / 4;
    }
    return pacing;
}

std::unique_ptr<Framing> make_framing(const Model& model, Flow& flow, Replies& replies,
                                      const SendOptions& options) {
    if (options.packets) {
        return std::make_unique<PacketFraming>(model, flow, replies, options);
    }
    if (options.verify) {
        return std::make_unique<VerifiedFraming>(model, flow, replies,
                                                 has_whole_buffer(model, options));
    }
    return std::make_unique<Framing>(model, flow, replies);
}

}  // namespace

Transport::Transport(const Model& model, Bus& bus, const SendOptions& options,
                     const SendHooks& hooks)
    : vfd::Transport(bus, pacing_for(model, options), options.timeout, hooks),
      options_(&options),
      hooks_(&hooks),
      replies_(model, flow(), options, hooks),
      framing_(make_framing(model, flow(), replies_, options)),
      verifier_(*framing_, flow(), replies_, options.timeout),
      start_up_ends_(bus.now() + longest_start_up(model)) {
    if (options.verify) {
        require_replies("verifying");
    }
}

void Transport::require_replies(std::string_view needed_by) const {
    const Bus& bus = flow().bus();
    if (!bus.reply_pin()) {
        throw UsageError(fmt::format("{} needs replies, and the module sends none on {}", needed_by,
                                     bus.describe_settings()),
                         options_->verify ? "--no-verify sends without checking"
                                          : "leave it out, or use another of the module's buses");
    }
}

void Transport::start() {
    if (std::exchange(has_started_, true)) {
        return;
    }
    if (options_->verify || options_->packets) {
        flow().allow_for_start_up(start_up_ends_);
    }
    framing_->start();
    if (options_->verify) {
        verifier_.start();
    }
    flow().allow_for_start_up({});
}

void Transport::await_start_up() {
    // A fetch always brings a byte, and only the buffer's tags tell an answer from an idle line.
    const bool hears_silence = flow().reply_fetcher() == nullptr || options_->buffer > 0;
    if (!(options_->verify || options_->packets) || !hears_silence) {
        flow().sleep_until(start_up_ends_);
    }
    start();
}

void Transport::send(const Item& item) {
    start();
    if (options_->verify && verifier_.is_due_before(item)) {
        flush();
    }
    verifier_.note_item(item);
    if (item.has_effect(Effect::ReadsChecksum)) {
        read_checksum(item);
    } else if (item.has_effect(Effect::ReadsPort)) {
        replies_.print_port(read_port(item), false);
    } else {
        framing_->send(item);
        if (framing_->needs_check_after(item)) {
            flush();
        }
    }
}

void Transport::send_raw(ByteSpan bytes) {
    start();
    framing_->send_now(bytes);
}

void Transport::read_checksum(const Item& request) {
    require_replies(fmt::format("the checksum request at byte {}", request.offset));
    framing_->send_held();
    const auto value =
        options_->verify ? verifier_.verify() : framing_->read_checksum({}, options_->timeout);
    if (!value) {
        throw replies_.no_reply("the checksum request", request.offset);
    }
    framing_->sum().restart();
    replies_.report({Reply::Kind::Checksum, *value});
}

Byte Transport::read_port(const Item& request) {
    require_replies(fmt::format("the port read at byte {}", request.offset));
    framing_->send_held();
    replies_.report_until(flow().now());
    replies_.expect(Reply::Kind::Port);
    framing_->send(request);
    framing_->send_held();
    const auto value = replies_.await_expected(Reply::Kind::Port, {}, options_->timeout);
    if (!value) {
        throw replies_.no_reply("the port read", request.offset);
    }
    return *value;
}

void Transport::report_replies(Duration deadline) {
    ReplyFetcher* fetcher = flow().reply_fetcher();
    if (fetcher == nullptr || !hooks_->wants_keys || !hooks_->wants_keys()) {
        last_port_.reset();
        replies_.report_until(deadline);
        return;
    }
    do {
        if (flow().now() >= next_key_poll_) {
            next_key_poll_ = flow().now() + key_look_interval;
            poll_keys(*fetcher);
        }
        replies_.report_until(std::min(deadline, next_key_poll_));
    } while (flow().now() < deadline);
}

/// The module cannot announce a key on this bus. /IRQ says when to ask; without it, only a change
/// in the answer shows that a key was pressed.
void Transport::poll_keys(ReplyFetcher& fetcher) {
    framing_->send_held();
    Decoder decoder = flow().expected_module().decoder();
    if (!decoder.between_items()) {
        return;
    }
    const std::optional<bool> has_interrupt = fetcher.take_interrupt();
    if (last_port_ && !has_interrupt.value_or(true)) {
        return;
    }
    start();
    decoder.feed(plain_bytes(command(Op::ReadPort)), [&](const Item& request) {
        const Byte port = read_port(request);
        if (has_interrupt.value_or(last_port_.value_or(port) != port)) {
            replies_.print_port(port, true);
        }
        last_port_ = port;
    });
}

void Transport::flush() {
    framing_->send_held();
    if (options_->verify && verifier_.has_unverified()) {
        verifier_.verify();
    }
}

void Transport::compare_checksum() {
    flush();
    if (!options_->verify && framing_->knows_checksum()) {
        verifier_.verify();
    }
}

void Transport::finish() {
    flush();
    if (framing_->finish()) {
        verifier_.verify();
    }
}

}  // namespace vfd::k61x
