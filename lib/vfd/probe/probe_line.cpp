#include "vfd/probe/probe_line.h"

#include <fmt/core.h>

#include <utility>

namespace vfd {
namespace {

/// Longer than a byte at 1200 baud, the lowest rate, and than a character keeps any module busy.
constexpr Duration idle_time = 10ms;
/// A module that has heard a question answers at once, so most of the timeout is not waited for.
constexpr int timeouts_in_patience = 20;
/// No reply is as long, so this is noise, which may never end.
constexpr std::size_t most_input = 64;

}  // namespace

ProbeLine::ProbeLine(const ProbeHooks& hooks, const SerialSettings& usual, Duration timeout)
    : hooks_(&hooks), usual_(usual), timeout_(timeout), bus_(hooks.open(usual)) {}

bool ProbeLine::tune(int baud, bool even_parity, Handshake handshake) {
    hooks_->may_stop();
    SerialSettings settings = usual_;
    settings.baud = baud;
    settings.even_parity = even_parity;
    settings.handshake = handshake;
    bus_.reset();
    try {
        bus_ = hooks_->open(settings);
    } catch (const Disconnected&) {
        throw;
    } catch (const PortUnavailable&) {
        throw;
    } catch (const LinkError& refusal) {
        if (handshake == Handshake::None) {
            report(refusal.what());
        }
        return false;
    }
    pause(idle_time);  // Changing the rate can put a stray edge on the line.
    return true;
}

template <class Done>
void ProbeLine::await_port(Done done) {
    const Duration deadline = bus_->now() + timeout_;
    while (!done()) {
        if (bus_->now() >= deadline) {
            bus_->discard_queued();
            throw LinkError(
                fmt::format("{}: the port sent nothing for {}", bus_->name(), describe(timeout_)),
                "check the adapter, and whatever is at the other end");
        }
        pause(1ms);
    }
}

void ProbeLine::start_sending(ByteSpan bytes) {
    await_port([&] {
        bytes = bytes.subspan(bus_->write(bytes));
        return bytes.empty();
    });
}

void ProbeLine::send_together(ByteSpan bytes) {
    start_sending(bytes);
    pause(bus_->timing().write_delay + std::ssize(bytes) * bus_->timing().longest_byte);
    await_port([&] { return bus_->is_transmitter_empty(); });
    pause(idle_time);
}

void ProbeLine::send_apart(ByteSpan bytes) {
    for (const Byte& byte : bytes) {
        send_together({&byte, 1});
    }
}

void ProbeLine::discard_input() {
    bus_->read(Duration::zero());
    input_.clear();
}

Bytes ProbeLine::await_reply() {
    const BusTiming timing = bus_->timing();
    const Duration between_bytes = timing.reply_delay + timing.longest_byte + idle_time;
    const Duration deadline = bus_->now() + between_bytes + timeout_ / timeouts_in_patience;
    while (input_.empty() && bus_->now() < deadline) {
        append(input_, bus_->read(deadline - bus_->now()));
    }
    for (std::size_t heard = 0; heard < input_.size() && input_.size() < most_input;) {
        heard = input_.size();
        pause(between_bytes);
    }
    return std::exchange(input_, {});
}

void ProbeLine::pause(Duration time) {
    for (const Duration end = bus_->now() + time; bus_->now() < end;) {
        const Bytes more = bus_->read(end - bus_->now());
        if (input_.size() < most_input) {
            append(input_, more);
        }
    }
}

}  // namespace vfd
