#pragma once

#include <deque>
#include <memory>

#include "vfd/emulator/emulator.h"
#include "vfd/link/pacing.h"

namespace vfd {

/// When a byte reaches the module.
struct Arrival {
    Duration earliest;
    Duration latest;
    Duration least_gap;  ///< Since the byte before.
    /// False if a driver may hold bytes back, so that a pause in writing need not be one on the
    /// wire.
    bool is_certain = true;
    Duration least_busy{};  ///< It counts as this much work, if the emulator says less.
};

/// Works out when a module with one firmware will have room, by playing all that is sent on an
/// emulator.
///
/// A byte is safe if the work that is unfinished when it arrives is no more than that of the bytes
/// that fit in the buffer. Two bounds on that work hold, and either will do: one from the clock
/// (room_at), and one from the spacing that the wire itself gives (has_room_after).
class BusyModel {
public:
    explicit BusyModel(const Pacing& pacing);

    /// The earliest time at which `count` more bytes may arrive together.
    Duration room_at(int count) const;
    /// True if a byte that comes `gap` after the last one is safe, whenever that one came.
    bool has_room_after(Duration gap) const;

    /// When the last byte will have been taken from the buffer. Without a buffer, idle_at().
    Duration empty_at() const { return idle_at_ - work_after_emptying(); }
    /// When all that has arrived will have been dealt with.
    Duration idle_at() const { return idle_at_; }
    /// How long a full buffer of the latest bytes keeps the module busy.
    Duration buffered_work() const { return recent_work_; }

    void add(Byte byte, const Arrival& arrival);

    /// The bytes added since the last call were written `lateness` later than their arrivals said.
    void end_burst(Duration lateness);
    /// Any byte so far may have arrived this much later than its arrival said.
    void delay(Duration lateness) { idle_at_ += lateness; }
    /// The module's busy line says that its buffer is empty.
    void found_empty(Duration now);

    int buffer() const { return pacing_.buffer; }
    const Emulator& emulator() const { return *emulator_; }

private:
    Duration work_after_emptying() const {
        return pacing_.buffer == 0 ? Duration::zero() : last_work_;
    }

    Pacing pacing_;
    std::unique_ptr<Emulator> emulator_;
    std::deque<Duration> recent_;  ///< The busy times of the bytes that may be in the buffer.
    Duration recent_work_{};       ///< Their sum.
    Duration last_work_{};
    Duration backlog_{};  ///< The most work that was unfinished just after the last arrival.
    Duration idle_at_{};
    Duration burst_idle_at_{};  ///< As idle_at_, had the module been idle when this burst began.
};

}  // namespace vfd
