#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "vfd/link/busy_model.h"

namespace vfd {

/// Keeps a BusyModel for each firmware that a transfer allows for, and answers for the one that is
/// furthest behind. The calls are those of BusyModel.
class Pacer {
public:
    explicit Pacer(const Pacing& pacing);

    Duration room_at(int count) const;
    bool has_room_after(Duration gap) const;
    Duration empty_at() const { return longest(&BusyModel::empty_at); }
    Duration idle_at() const { return longest(&BusyModel::idle_at); }
    Duration buffered_work() const { return longest(&BusyModel::buffered_work); }

    void add(Byte byte, const Arrival& arrival);
    void end_burst(Duration lateness);
    void delay(Duration lateness);
    void found_empty(Duration now);

    int buffer() const { return busy_models_.front().buffer(); }
    /// The module as it will be, on the likelier firmware.
    const Emulator& expected_module() const { return busy_models_.front().emulator(); }

private:
    template <class Question>
    Duration longest(Question question) const {
        Duration most = std::invoke(question, busy_models_.front());
        for (const BusyModel& other : std::span(busy_models_).subspan(1)) {
            most = std::max(most, std::invoke(question, other));
        }
        return most;
    }

    std::vector<BusyModel> busy_models_;
};

}  // namespace vfd
