#include "vfd/link/k61x/transport.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/link/k61x/packet_carrier.h"
#include "vfd/link/k61x/verified_carrier.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/k61x/settings.h"

namespace vfd::k61x {
namespace {

Pacing pacing_for(const Model& model, const SendOptions& options) {
    Pacing pacing = Pacing::for_options(model, options);
    const Timing& timing = pacing.firmware.timing;
    // Assumed (unknown-macro): one that this stream did not store takes as long as 255 characters.
    pacing.unknown_macro_time = static_cast<int>(longest_macro) * (timing.character + timing.scan);
    if (!options.verify || options.packets) {
        return pacing;
    }
    // One damaged byte can make the module run data as commands, which take longer. If it then
    // lost more bytes, the two faults could cancel out in the sum. So most of its buffer is kept
    // in reserve, and without a buffer every byte is given the time of the slowest command.
    if (options.buffer > 0 && options.buffer >= model.receive_buffer) {
        pacing.buffer = options.buffer / 4;
    } else {
        pacing.least_busy = timing.clear_line + timing.byte + timing.scan + timing.cursor;
    }
    return pacing;
}

std::unique_ptr<Carrier> make_carrier(const Model& model, Flow& flow, Replies& replies,
                                      const SendOptions& options) {
    if (options.packets) {
        return std::make_unique<PacketCarrier>(model, flow, replies, options);
    }
    if (options.verify) {
        return std::make_unique<VerifiedCarrier>(model, flow, replies);
    }
    return std::make_unique<Carrier>(model, flow, replies);
}

}  // namespace

Transport::Transport(const Model& model, Bus& bus, const SendOptions& options,
                     const SendHooks& hooks)
    : vfd::Transport(bus, pacing_for(model, options), options.timeout, hooks),
      options_(&options),
      replies_(model, flow(), options, hooks),
      carrier_(make_carrier(model, flow(), replies_, options)),
      verifier_(*carrier_, replies_, options.timeout) {}

void Transport::start() {
    if (std::exchange(has_started_, true)) {
        return;
    }
    carrier_->start();
    if (options_->verify) {
        verifier_.start();
    }
}

void Transport::send(const Item& item) {
    start();
    if (options_->verify && verifier_.is_due_before(item)) {
        flush();
    }
    verifier_.cover(item);
    if (item.has_effect(Effect::ReadsChecksum)) {
        read_checksum(item);
    } else if (item.has_effect(Effect::ReadsPort)) {
        read_port(item);
    } else {
        carrier_->carry(item);
        if (carrier_->needs_check_after(item)) {
            flush();
        }
    }
}

void Transport::send_raw(ByteSpan bytes) {
    start();
    carrier_->carry_now(bytes);
}

void Transport::read_checksum(const Item& request) {
    carrier_->carry_held();
    const auto value =
        options_->verify ? verifier_.verify() : carrier_->read_checksum({}, options_->timeout);
    if (!value) {
        throw replies_.silence("the checksum request", request.offset);
    }
    carrier_->sum().restart();
    replies_.report({Reply::Kind::Checksum, *value});
}

void Transport::read_port(const Item& request) {
    carrier_->carry_held();
    replies_.report_until(flow().now());
    replies_.expect(Reply::Kind::Port);
    carrier_->carry(request);
    carrier_->carry_held();
    const auto value = replies_.await_expected(Reply::Kind::Port, {}, options_->timeout);
    if (!value) {
        throw replies_.silence("the port read", request.offset);
    }
    replies_.print(describe_port(*value, false));
}

void Transport::flush() {
    carrier_->carry_held();
    if (options_->verify && verifier_.has_unverified()) {
        verifier_.verify();
    }
}

void Transport::finish() {
    flush();
    if (carrier_->finish()) {
        verifier_.verify();
    }
}

}  // namespace vfd::k61x
