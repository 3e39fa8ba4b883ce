#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>

#include "vfd/base/duration.h"

// The clockwork of timed effects.

namespace vfd {

/// When something happens next, if it ever does.
using NextTime = std::optional<Duration>;

inline NextTime earliest(std::initializer_list<NextTime> times) {
    NextTime first;
    for (const NextTime& time : times) {
        if (time && (!first || *time < *first)) {
            first = time;
        }
    }
    return first;
}

/// Steps at a steady rate while it runs. A rate of zero halts it.
class Stepper {
public:
    explicit Stepper(int per_second) : per_second_(per_second) {}

    void start(Duration now) {
        running_ = true;
        last_ = now;
    }
    void stop() { running_ = false; }
    void set_rate(int per_second, Duration now) {
        per_second_ = per_second;
        last_ = now;
    }

    NextTime next() const {
        return running_ && per_second_ > 0 ? NextTime(last_ + Duration(1s) / per_second_)
                                           : std::nullopt;
    }

    /// True, once, for each step whose time has come.
    bool due(Duration now) {
        const NextTime time = next();
        if (!time || *time > now) {
            return false;
        }
        last_ = *time;
        return true;
    }

private:
    int per_second_;
    bool running_ = false;
    Duration last_{};
};

/// Alternates between a first and a second phase.
class Blinker {
public:
    static constexpr int forever = -1;

    Blinker(Duration first, Duration second) { set_times(first, second); }

    void set_times(Duration first, Duration second) {
        first_ = first;
        second_ = second;
    }
    void start(Duration now, int cycles) {
        cycles_ = cycles;
        in_second_ = false;
        next_ = now + first_;
    }
    void stop() { cycles_ = 0; }
    /// Runs it for ever, or stops it, leaving the phase alone if it already runs.
    void keep_running(bool run, Duration now) {
        if (run != running()) {
            start(now, run ? forever : 0);
        }
    }

    bool running() const { return cycles_ != 0; }
    bool endless() const { return cycles_ == forever; }
    bool in_first() const { return running() && !in_second_; }
    bool in_second() const { return running() && in_second_; }
    NextTime next() const { return running() ? NextTime(next_) : std::nullopt; }

    void step(Duration now) {
        if (running() && next_ <= now) {
            cycles_ -= in_second_ && !endless() ? 1 : 0;
            in_second_ = !in_second_;
            next_ += in_second_ ? second_ : first_;
        }
    }

private:
    Duration first_{};
    Duration second_{};
    int cycles_ = 0;
    bool in_second_ = false;
    Duration next_{};
};

/// Assumed (cursor-blink): half a second on and half a second off.
inline Blinker cursor_blinker() {
    return {500ms, 500ms};
}

}  // namespace vfd
