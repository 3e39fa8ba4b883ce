#pragma once

#include <deque>
#include <memory>

#include "vfd/emulator/emulator.h"

namespace vfd {

/// Works out when the module will have room, by playing all that is sent on an emulator.
class Pacer {
public:
    /// Each byte is given at least `least_busy`.
    Pacer(const Model& model, int buffer, Duration least_busy);

    /// The earliest time at which `count` more bytes may arrive together.
    Duration room_at(int count) const;

    /// When all that has arrived will have been dealt with.
    Duration idle_at() const { return idle_at_; }

    /// A byte that is expected to arrive at `time`.
    void add(Byte byte, Duration time);

    /// The bytes added since the last call in fact arrived up to `lateness` later.
    void confirm(Duration lateness);

    /// The module's busy line says that it has caught up.
    void caught_up(Duration now);

    const Emulator& forecast() const { return *forecast_; }

private:
    struct Entry {
        Duration arrival;
        Duration busy;
        Duration start;
    };

    void schedule(Entry& entry);

    std::unique_ptr<Emulator> forecast_;
    int buffer_;
    Duration least_busy_;
    std::deque<Entry> recent_;
    std::size_t unconfirmed_ = 0;
    Duration idle_at_{};
    Duration confirmed_idle_at_{};
    std::optional<Duration> origin_;  ///< Our time when the forecast's clock read zero.
};

}  // namespace vfd
