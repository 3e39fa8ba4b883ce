#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "vfd/link/forecast.h"

namespace vfd {

/// Keeps a Forecast for each firmware that a transfer allows for, and answers for the one that is
/// furthest behind. The calls are those of Forecast.
class Pacer {
public:
    explicit Pacer(const Pacing& pacing);

    Duration room_at(int count) const;
    bool has_room_after(Duration gap) const;
    Duration empty_at() const { return longest(&Forecast::empty_at); }
    Duration idle_at() const { return longest(&Forecast::idle_at); }
    Duration buffered_work() const { return longest(&Forecast::buffered_work); }

    void add(Byte byte, const Arrival& arrival);
    void end_burst(Duration lateness);
    void delay(Duration lateness);
    void found_empty(Duration now);

    int buffer() const { return forecasts_.front().buffer(); }
    /// The module as it will be, on the likelier firmware.
    const Emulator& forecast() const { return forecasts_.front().emulator(); }

private:
    template <class Question>
    Duration longest(Question question) const {
        Duration most = std::invoke(question, forecasts_.front());
        for (const Forecast& other : std::span(forecasts_).subspan(1)) {
            most = std::max(most, std::invoke(question, other));
        }
        return most;
    }

    std::vector<Forecast> forecasts_;
};

}  // namespace vfd
