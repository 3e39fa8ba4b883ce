#pragma once

#include <cstdint>
#include <functional>

#include "vfd/bus/bus.h"
#include "vfd/link/busy_line_check.h"
#include "vfd/link/busy_time_hint.h"
#include "vfd/link/options.h"
#include "vfd/link/pacer.h"

namespace vfd {

/// Gets bytes onto a bus no faster than the module takes them. No call waits for ever: failures
/// throw LinkError.
///
/// Without a busy line, the pacer says when to stop and when to go on. With one, the line says when
/// to go on. A polled line is also asked after each bufferful, while flow control is left to the
/// driver for as long as the pacer sees no danger.
class Flow {
public:
    /// `bus` and `hooks` must outlive it.
    Flow(Bus& bus, const Pacing& pacing, Duration timeout, const SendHooks& hooks);

    /// Bytes that the module will interpret. Each is allowed at least `least_busy`.
    void send(ByteSpan bytes, Duration least_busy = {});

    /// Framing that the module takes at once, around `data_size` bytes that need room.
    void send_frame(ByteSpan frame, int data_size);
    /// Data that has reached the module inside a frame.
    void count_as_arrived(ByteSpan data);

    /// Waits until the module is done, then takes one byte from it. In packet mode, the module
    /// ignores whatever that sends it.
    Byte fetch_reply(ReplyFetcher& fetcher, bool in_packet_mode);

    /// Says that a module which was just switched on may be deaf, and read as busy, until then.
    void allow_for_start_up(Duration until) { start_up_ends_ = until; }
    Duration start_up_ends() const { return start_up_ends_; }

    /// Waits until all has left.
    void await_sent();
    /// Waits until all has left and the module is done with it.
    void drain();

    /// Waits a little, not past `until`, and passes what the module sent to `on_input`.
    void listen(Duration until);
    void sleep_until(Duration time);

    Duration now() const { return bus_->now(); }
    /// When the last byte will have left.
    Duration sent_at() const { return std::max(now(), wire_free_latest_); }
    /// When the module should have dealt with it.
    Duration done_at() const { return std::max(sent_at(), pacer_.idle_at()); }

    std::uint64_t bytes_written() const { return bytes_written_; }
    const Emulator& expected_module() const { return pacer_.expected_module(); }
    const Bus& bus() const { return *bus_; }
    ReplyFetcher* reply_fetcher() const { return bus_->reply_fetcher(); }

    /// Called after each wait, with no bytes if none came.
    std::function<void(ByteSpan)> on_input;

private:
    Duration poll_interval(Duration waited) const;
    Duration lead_time() const;
    bool has_room(Duration write_time) const;
    void await_idle();
    void await_room();
    void await_ready();
    void await_handover();
    bool reads_ready(Duration fresh_at);
    void keep_queue_short();
    void watch_for_busy();
    void note_arrival(Byte byte, const Arrival& arrival);
    Arrival put_on_wire(Duration write_time);
    void write(ByteSpan bytes);
    template <class Done>
    void await(Done done, std::string_view what_is_stuck);
    [[noreturn]] void give_up(std::string_view what_is_stuck);

    Bus* bus_;
    BusyLine* busy_line_;
    BusTiming timing_;
    Duration timeout_;
    Duration start_up_ends_{};
    const SendHooks* hooks_;
    Pacer pacer_;
    Duration wire_free_earliest_{};
    Duration wire_free_latest_;
    std::int64_t bytes_in_flight_ = 0;  ///< Since the wire was last surely idle.
    bool has_been_ready_ = false;
    std::int64_t bytes_since_ready_ = 0;
    BusyLineCheck line_check_;
    BusyTimeHint busy_time_hint_;
    Duration next_tick_{};
    std::uint64_t bytes_written_ = 0;
};

}  // namespace vfd
