#include "vfd/link/flow.h"

#include <fmt/core.h>

#include <utility>

namespace vfd {
namespace {

/// How far writing may run ahead of the wire: enough to ride out the scheduler, and little
/// enough to stop promptly.
constexpr Duration write_ahead = 40ms;
constexpr Duration longest_nap = 50ms;
/// The busy line rises up to 20 µs after a byte, and the adapter needs a moment to tell us.
constexpr Duration busy_line_delay = 300us;
constexpr std::size_t most_queued = 128;

/// A damaged byte can start an area command that we know nothing of. Without a buffer, bytes
/// would be lost during it, and two faults can cancel out in a checksum.
Duration least_busy(const Timing& timing, const SendOptions& options) {
    const bool cautious = options.verify && options.buffer == 0;
    return cautious ? timing.area + timing.byte + timing.scan + timing.cursor : Duration::zero();
}

}  // namespace

Flow::Flow(const Model& model, Bus& port, const Clock& clock, const SendOptions& options,
           const SendHooks& hooks)
    : model_(&model),
      port_(&port),
      clock_(&clock),
      options_(&options),
      hooks_(&hooks),
      byte_time_(byte_time(options.baud, options.even_parity)),
      pacer_(model, options.buffer, least_busy(model.timing, options)) {
    const bool polls = options.handshake == Handshake::Cts || options.handshake == Handshake::Dsr;
    if (polls && !port.signal(Signal::Cts)) {
        throw error("the port has no modem lines to poll", "use --handshake none");
    }
}

LinkError Flow::error(std::string_view cause, std::string remedy) const {
    return LinkError(fmt::format("{}: {}", port_->name(), cause), std::move(remedy));
}

void Flow::send(ByteSpan bytes) {
    if (options_->handshake == Handshake::None) {
        send_paced(bytes);
    } else {
        send_by_handshake(bytes, true);
    }
}

void Flow::send_paced(ByteSpan bytes) {
    while (!bytes.empty()) {
        const Duration start = std::max(now(), wire_free_earliest_);
        const Duration horizon = now() + write_ahead;
        Duration end = start;
        std::size_t count = 0;
        while (count < bytes.size() && end <= horizon && pacer_.room_at(1) <= end + byte_time_) {
            end += byte_time_;
            pacer_.add(bytes[count++], end);
        }
        if (count == 0) {
            sleep_until(std::max(pacer_.room_at(1) - byte_time_,
                                 start > horizon ? start - write_ahead / 2 : now()));
            continue;
        }
        write(bytes.first(count));
        wire_free_earliest_ = end;
        pacer_.confirm(wire_free_ - end);
        bytes = bytes.subspan(count);
    }
}

void Flow::send_by_handshake(ByteSpan bytes, bool interpreted) {
    while (!bytes.empty()) {
        const ByteSpan burst = bytes.first(std::min(bytes.size(), await_permission()));
        write(burst);
        if (interpreted) {
            count_as_arrived(burst);
        }
        burst_left_ -= std::min(burst_left_, burst.size());
        bytes = bytes.subspan(burst.size());
    }
}

/// How many bytes may be written now.
std::size_t Flow::await_permission() {
    constexpr int longest_burst = 64;
    if (options_->handshake == Handshake::RtsCts) {
        sleep_until(wire_free_ - write_ahead);
        await([&] { return port_->queued() < most_queued; },
              "the module's busy line (CTS) stayed busy");
        if (port_->queued() == 0 && now() > wire_free_ &&
            port_->signal(Signal::Cts).value_or(false)) {
            pacer_.caught_up(now());
        }
        return longest_burst;
    }
    if (burst_left_ == 0) {
        await_ready();
        // Half, so that one stale reading of the line does no harm.
        burst_left_ = std::clamp(options_->buffer / 2, 1, longest_burst);
    }
    return burst_left_;
}

void Flow::await_ready() {
    const bool on_dsr = options_->handshake == Handshake::Dsr;
    const auto is_ready = [&] {
        return port_->queued() == 0 &&
               port_->signal(on_dsr ? Signal::Dsr : Signal::Cts).value_or(true) !=
                   options_->invert_busy;
    };
    sleep_until(wire_free_ + busy_line_delay);
    await(is_ready, on_dsr ? "the module's busy line (DSR) stayed busy"
                           : "the module's busy line (CTS) stayed busy");
    if (port_->signal(Signal::Cts)) {
        pacer_.caught_up(now());
    }
}

void Flow::send_frame(ByteSpan frame, int data_size) {
    sleep_until(pacer_.room_at(data_size) - std::ssize(frame) * byte_time_);
    if (options_->handshake == Handshake::None) {
        write(frame);
    } else {
        send_by_handshake(frame, false);
    }
}

void Flow::count_as_arrived(ByteSpan data) {
    for (const Byte byte : data) {
        pacer_.add(byte, sent_at());
    }
    pacer_.confirm(Duration::zero());
}

void Flow::write(ByteSpan bytes) {
    const std::size_t size = bytes.size();
    while (!bytes.empty()) {
        await(
            [&] {
                const std::size_t taken = port_->write(bytes);
                bytes = bytes.subspan(taken);
                return taken > 0;
            },
            "the port took no more bytes");
    }
    wire_free_ = sent_at() + size * byte_time_;
    bytes_written_ += size;
}

void Flow::drain() {
    if (bytes_written_ == 0) {
        return;
    }
    if (options_->handshake == Handshake::None) {
        sleep_until(done_at());
        await([&] { return port_->queued() == 0; }, "the port's queue did not drain");
    } else {
        await_ready();
    }
    listen(now());
}

/// The timeout starts once the waits that the stream ordered are over, and again on any progress.
template <class Done>
void Flow::await(Done done, std::string_view what_is_stuck) {
    if (done()) {
        return;
    }
    const Duration start = now();
    Duration deadline = done_at() + options_->timeout;
    for (std::size_t queued = port_->queued(); !done();) {
        if (const std::size_t left = port_->queued(); left < std::exchange(queued, left)) {
            deadline = done_at() + options_->timeout;
        }
        if (now() >= deadline) {
            port_->discard_queued();
            throw error(fmt::format("{} for {}, after {} bytes", what_is_stuck,
                                    describe(options_->timeout), bytes_written_),
                        options_->handshake == Handshake::None
                            ? "check the adapter, and whatever is at the other end"
                            : "check the busy line's wire and polarity (--invert-busy), or use "
                              "--handshake none");
        }
        listen(now() + std::clamp<Duration>((now() - start) / 16, 100us, 5ms));
    }
}

void Flow::listen(Duration until) {
    const Bytes bytes = port_->read(std::min(until - now(), longest_nap));
    if (model_->has(Feature::Checksum)) {
        replies_.feed(bytes, now());
    }
    if (hooks_->tick) {
        hooks_->tick();
    }
}

void Flow::sleep_until(Duration time) {
    while (now() < time) {
        listen(time);
    }
}

std::optional<Reply> Flow::next_reply(Duration deadline) {
    std::optional<Reply> reply = replies_.take();
    for (bool first = true; !reply && (first || now() < deadline || replies_.in_pair());
         first = false) {
        listen(replies_.in_pair() ? std::max(deadline, now() + byte_time_) : deadline);
        reply = replies_.take();
    }
    return reply;
}

}  // namespace vfd
