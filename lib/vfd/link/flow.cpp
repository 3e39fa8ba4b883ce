#include "vfd/link/flow.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vfd {
namespace {

/// How far writing may run ahead of the wire: enough to cover scheduling delays, and little
/// enough to stop promptly.
constexpr Duration write_ahead = 40ms;
/// The same limit in bytes, for a driver that may hold them back.
constexpr std::size_t most_queued = 128;
/// So that the tick hook is called 20 times a second.
constexpr Duration longest_sleep = 50ms;
/// On a synchronous bus, all of a burst is taken to have arrived at its very end. That wastes
/// little only if bursts are short.
constexpr std::size_t longest_synchronous_burst = 32;
/// A synchronous bus waits for every byte, and the hook may cost more than such a wait.
constexpr Duration shortest_synchronous_tick = 2ms;

}  // namespace

Flow::Flow(Bus& bus, const Pacing& pacing, Duration timeout, const SendHooks& hooks)
    : bus_(&bus),
      busy_line_(bus.busy_line()),
      timing_(bus.timing()),
      timeout_(timeout),
      hooks_(&hooks),
      pacer_(pacing),
      wire_free_latest_(bus.now()) {
    if (busy_line_ != nullptr && hooks.warn) {
        line_check_.follow(pacing);
    }
}

/// Polling slows down as a wait goes on, which lengthens the wait by a sixteenth at most. A module
/// without a buffer is ready again within 100 µs, so a fast bus starts at a shorter interval.
Duration Flow::poll_interval(Duration waited) const {
    return std::clamp<Duration>(waited / 16, timing_.is_synchronous ? 2us : 20us, 5ms);
}

/// How long after it starts to leave a byte needs room in the module.
Duration Flow::lead_time() const {
    return timing_.is_synchronous ? Duration::zero() : timing_.shortest_byte;
}

void Flow::send(ByteSpan bytes, Duration least_busy) {
    while (!bytes.empty()) {
        keep_queue_short();
        while (!has_room(now())) {
            await_room();
        }
        const Duration planned = now();
        const std::size_t most = timing_.is_synchronous
                                     ? std::min(bytes.size(), longest_synchronous_burst)
                                     : bytes.size();
        std::size_t count = 0;
        do {
            Arrival arrival = put_on_wire(planned);
            arrival.least_busy = least_busy;
            note_arrival(bytes[count++], arrival);
            ++bytes_since_ready_;
        } while (count < most && has_room(planned) &&
                 wire_free_latest_ <= planned + timing_.write_delay + write_ahead);
        write(bytes.first(count));
        pacer_.end_burst(now() - (timing_.is_synchronous ? wire_free_earliest_ : planned));
        bytes = bytes.subspan(count);
    }
}

void Flow::keep_queue_short() {
    if (wire_free_latest_ > now() + timing_.write_delay + write_ahead) {
        sleep_until(wire_free_latest_ - timing_.write_delay - write_ahead / 2);
    }
    if (busy_line_ != nullptr && busy_line_->is_flow_control()) {
        await([&] { return bus_->queued() < most_queued; }, "the port sent nothing");
        watch_for_busy();
    }
}

/// For one more byte, written at `write_time`.
bool Flow::has_room(Duration write_time) const {
    if (busy_line_ == nullptr) {
        const Duration arrival = std::max(wire_free_earliest_, write_time) + lead_time();
        return pacer_.has_room_after(lead_time()) || pacer_.room_at(1) <= arrival;
    }
    if (!has_been_ready_) {
        return false;
    }
    if (busy_line_->is_flow_control()) {
        return pacer_.has_room_after(timing_.shortest_byte);
    }
    return bytes_since_ready_ < std::max(pacer_.buffer(), 1);
}

void Flow::await_room() {
    if (busy_line_ != nullptr) {
        await_ready();
        return;
    }
    // Going on as soon as one byte fits would send bytes singly. That wastes system calls, and if
    // the buffer's work cannot cover the bus's delay, each byte would pay that delay too.
    constexpr Duration worth_waking_for = 2ms;
    const Duration work = pacer_.buffered_work();
    Duration extra = work < 2 * timing_.write_delay ? work : std::min(work / 4, worth_waking_for);
    // Where the wire is slower than the module, the buffer empties by itself once bytes flow again.
    if (work <= pacer_.buffer() * timing_.shortest_byte) {
        extra = Duration::zero();
    }
    sleep_until(pacer_.room_at(1) + extra - lead_time());
    if (now() >= wire_free_latest_ && bus_->queued() > 0) {
        await_sent();
    }
}

/// Waits for a reading of the busy line that was taken after the last byte arrived, and is ready.
/// Assumed (busy-line): ready means that the buffer is empty, but not that the work is done.
void Flow::await_ready() {
    if (busy_line_->is_flow_control() || (now() >= wire_free_latest_ && bus_->queued() > 0)) {
        await_sent();
    }
    await_handover();
    const Duration fresh_at = wire_free_latest_ + timing_.busy_rise + busy_line_->staleness();
    const Duration likely_busy_for =
        busy_time_hint_.begin_next(pacer_.empty_at() - wire_free_latest_);
    // Until the line has once read busy, the pacer must agree. Polling now sees that sooner.
    const Duration paced_at = std::max(fresh_at, pacer_.empty_at());
    for (const Duration start = now(); !line_check_.has_seen_busy() && now() < paced_at;) {
        reads_ready(fresh_at);
        listen(
            std::min(now() + poll_interval(now() - start), now() < fresh_at ? fresh_at : paced_at));
    }
    sleep_until(timing_.is_synchronous ? std::max(fresh_at, wire_free_latest_ + likely_busy_for)
                                       : fresh_at);
    await([&] { return reads_ready(fresh_at) && bus_->queued() == 0; }, "the port sent nothing");
    pacer_.found_empty(now());
    has_been_ready_ = true;
    bytes_since_ready_ = 0;
}

/// From `fresh_at`, a reading takes in the last byte.
bool Flow::reads_ready(Duration fresh_at) {
    const Duration asked_at = now();
    if (busy_line_->is_busy()) {
        line_check_.note_busy();
        busy_time_hint_.note_busy_after(asked_at - wire_free_latest_);
        return false;
    }
    if (asked_at >= fresh_at && line_check_.is_proved_dead(now())) {
        hooks_->warn(fmt::format(
            "{}: the busy line ({}) read ready while the module must have been busy, so it "
            "protects nothing; check its wire, and that the module is there and has power",
            bus_->name(), busy_line_->line_name()));
    }
    return true;
}

/// A host seldom holds a write back for as long as it may. Seeing it go saves the rest of that
/// time.
void Flow::await_handover() {
    if (!timing_.shows_handover) {
        return;
    }
    const Duration wire_time = bytes_in_flight_ * timing_.longest_byte;
    constexpr Duration interval = 200us;
    while (now() + wire_time < wire_free_latest_) {
        if (bus_->queued() == 0) {
            wire_free_latest_ = std::min(wire_free_latest_, now() + wire_time);
            return;
        }
        listen(now() + interval);
    }
}

/// A driver that holds bytes back has let the module catch up by the time that they have all left,
/// so the line is best seen busy before then.
void Flow::watch_for_busy() {
    if (busy_line_ != nullptr && !line_check_.has_seen_busy() && busy_line_->is_busy()) {
        line_check_.note_busy();
    }
}

/// If that takes longer than the bus promised, the module is behind by as much.
void Flow::await_sent() {
    sleep_until(wire_free_latest_);
    const bool may_have_been_held =
        busy_line_ != nullptr && busy_line_->is_flow_control() && bytes_since_ready_ > 0;
    if (bus_->is_transmitter_empty() && !may_have_been_held) {
        return;
    }
    const Duration start = now();
    await(
        [&] {
            watch_for_busy();
            return bus_->is_transmitter_empty();
        },
        "the port sent nothing");
    pacer_.delay(now() - start);
    wire_free_latest_ = now();
}

void Flow::send_frame(ByteSpan frame, int data_size) {
    if (busy_line_ == nullptr) {
        sleep_until(pacer_.room_at(data_size) - std::ssize(frame) * timing_.shortest_byte);
    } else if (!has_been_ready_ || bytes_since_ready_ + data_size > pacer_.buffer()) {
        await_ready();
    }
    const Duration planned = now();
    for (std::size_t i = 0; i < frame.size(); ++i) {
        put_on_wire(planned);
    }
    write(frame);
}

void Flow::count_as_arrived(ByteSpan data) {
    for (const Byte byte : data) {
        note_arrival(byte, {.earliest = wire_free_earliest_, .latest = sent_at(), .least_gap = {}});
    }
    pacer_.end_burst(Duration::zero());
    bytes_since_ready_ += std::ssize(data);
}

void Flow::note_arrival(Byte byte, const Arrival& arrival) {
    pacer_.add(byte, arrival);
    line_check_.add(byte, arrival);
}

Arrival Flow::put_on_wire(Duration write_time) {
    bytes_in_flight_ = write_time >= wire_free_latest_ ? 1 : bytes_in_flight_ + 1;
    wire_free_earliest_ = std::max(wire_free_earliest_, write_time) + timing_.shortest_byte;
    wire_free_latest_ =
        std::max(wire_free_latest_, write_time + timing_.write_delay) + timing_.longest_byte;
    return {.earliest = wire_free_earliest_,
            .latest = wire_free_latest_,
            .least_gap = timing_.shortest_byte,
            .is_certain = busy_line_ == nullptr || !busy_line_->is_flow_control()};
}

void Flow::write(ByteSpan bytes) {
    const Duration still_to_leave =
        timing_.is_synchronous ? Duration::zero()
                               : timing_.write_delay + std::ssize(bytes) * timing_.longest_byte;
    while (!bytes.empty()) {
        await(
            [&] {
                const std::size_t taken = bus_->write(bytes);
                bytes = bytes.subspan(taken);
                bytes_written_ += taken;
                return taken > 0;
            },
            "the port took no more bytes");
    }
    // This process may have been kept waiting since it planned the write.
    wire_free_latest_ = std::max(wire_free_latest_, now() + still_to_leave);
}

Byte Flow::fetch_reply(ReplyFetcher& fetcher, bool in_packet_mode) {
    await_idle();
    const Byte reply = fetcher.fetch();
    wire_free_earliest_ = wire_free_latest_ = now();
    if (const std::optional<Byte> filler = fetcher.filler(); filler && !in_packet_mode) {
        count_as_arrived({&*filler, 1});
    }
    return reply;
}

void Flow::drain() {
    if (bytes_written_ > 0) {
        await_idle();
    }
}

void Flow::await_idle() {
    await_sent();
    if (busy_line_ != nullptr) {
        await_ready();
    }
    // A busy line may fall while the last command still runs, and the next sender cannot know.
    sleep_until(pacer_.idle_at());
    listen(now());
}

/// The timeout starts once the waits that the stream ordered are over, and again on any progress.
template <class Done>
void Flow::await(Done done, std::string_view what_is_stuck) {
    if (done()) {
        return;
    }
    const Duration start = now();
    Duration deadline = std::max(done_at(), start_up_ends_) + timeout_;
    for (std::size_t queued = bus_->queued(); !done();) {
        if (const std::size_t left = bus_->queued(); left < std::exchange(queued, left)) {
            deadline = std::max(done_at(), start_up_ends_) + timeout_;
        }
        if (now() >= deadline) {
            give_up(what_is_stuck);
        }
        listen(std::min(deadline, now() + poll_interval(now() - start)));
    }
}

void Flow::give_up(std::string_view what_is_stuck) {
    const bool is_held = busy_line_ != nullptr && busy_line_->is_busy();
    bus_->discard_queued();
    bus_->explain_stall();
    const std::string cause =
        is_held ? fmt::format("the module's busy line ({}) stayed busy", busy_line_->line_name())
                : std::string(what_is_stuck);
    throw LinkError(fmt::format("{}: {} for {}, after {} bytes", bus_->name(), cause,
                                describe(timeout_), bytes_written_),
                    is_held ? busy_line_->remedy_if_stuck()
                            : "check the adapter, and whatever is at the other end");
}

void Flow::listen(Duration until) {
    const Bytes bytes = bus_->read(std::min(until - now(), longest_sleep));
    if (on_input) {
        on_input(bytes);
    }
    if (hooks_->tick && now() >= next_tick_) {
        next_tick_ = timing_.is_synchronous ? now() + shortest_synchronous_tick : next_tick_;
        hooks_->tick();
    }
}

void Flow::sleep_until(Duration time) {
    while (now() < time) {
        listen(time);
    }
}

}  // namespace vfd
