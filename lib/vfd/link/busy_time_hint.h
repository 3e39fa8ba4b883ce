#pragma once

#include <algorithm>

#include "vfd/base/duration.h"

namespace vfd {

/// Remembers how long the busy line last stayed busy. A picture is many bytes that take the same
/// time, so most of the next wait can pass without a system call to look at the line.
class BusyTimeHint {
public:
    /// How long the line will probably stay busy, for bytes whose work the pacer puts at
    /// `estimate`. Zero unless the last wait was for much the same work.
    Duration begin_next(Duration estimate) {
        const bool is_alike = std::chrono::abs(estimate - estimate_) <= estimate_ / 8;
        estimate_ = estimate;
        const Duration guess = is_alike ? std::min(busy_for_, estimate) : Duration::zero();
        // This stands if the line turns out to be ready at the first look.
        busy_for_ = guess / 2;
        return guess;
    }

    void note_busy_after(Duration waited) { busy_for_ = waited; }

private:
    Duration estimate_{};
    Duration busy_for_{};
};

}  // namespace vfd
