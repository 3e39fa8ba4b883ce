#pragma once

#include <optional>

#include "vfd/link/busy_model.h"

namespace vfd {

/// Whether a busy line can be believed. One that is not wired, or that the adapter lacks, may read
/// as ready for ever, so it counts only once it has been seen busy.
class BusyLineCheck {
public:
    /// Starts to follow the bytes, so that is_proved_dead() can tell.
    void follow(const Pacing& pacing);

    void add(Byte byte, const Arrival& arrival);
    void note_busy();
    bool has_seen_busy() const { return has_seen_busy_; }

    /// For a reading of "ready" that was taken after the last byte arrived, and before `time`.
    /// True, just once, if even the fastest module would have been busy.
    bool is_proved_dead(Duration time);

private:
    std::optional<BusyModel> least_busy_;  ///< Until the question is settled.
    bool has_seen_busy_ = false;
};

}  // namespace vfd
