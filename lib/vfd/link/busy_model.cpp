#include "vfd/link/busy_model.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vfd {

BusyModel::BusyModel(const Pacing& pacing)
    : pacing_(pacing), emulator_(Emulator::create(pacing.firmware)) {
    emulator_->missing_macro_time = pacing.unknown_macro_time;
}

Duration BusyModel::room_at(int count) const {
    const std::ptrdiff_t must_leave = std::ssize(recent_) + count - pacing_.buffer;
    if (must_leave <= 0) {
        return Duration::zero();
    }
    // The last of those has left once it is started, so its own work may still be unfinished.
    const auto finished = recent_.begin() + std::min(must_leave - 1, std::ssize(recent_));
    return idle_at_ - recent_work_ + std::accumulate(recent_.begin(), finished, Duration::zero());
}

bool BusyModel::has_room_after(Duration gap) const {
    return std::ssize(recent_) < pacing_.buffer || backlog_ - gap <= recent_work_;
}

void BusyModel::add(Byte byte, const Arrival& arrival) {
    // An endless effect need not be played through the whole of a long pause.
    constexpr Duration longest_pause = 1min;
    const Duration idle_by_spacing = arrival.least_gap - backlog_;
    const Duration idle_by_either = std::max(idle_by_spacing, arrival.earliest - idle_at_);
    // Only time that has surely passed counts, or effects would seem to end too soon.
    emulator_->advance_to(emulator_->now() +
                          std::clamp(idle_by_either, Duration::zero(), longest_pause));

    last_work_ = std::max(emulator_->play(byte), arrival.least_busy);
    last_work_ += last_work_ / 100 * pacing_.margin_percent;
    const Duration unfinished = -(arrival.is_certain ? idle_by_either : idle_by_spacing);
    backlog_ = std::max(unfinished, Duration::zero()) + last_work_;
    idle_at_ = std::max(idle_at_, arrival.latest) + last_work_;
    burst_idle_at_ = std::max(burst_idle_at_, arrival.latest) + last_work_;

    recent_.push_back(last_work_);
    recent_work_ += last_work_;
    if (std::ssize(recent_) > pacing_.buffer) {
        recent_work_ -= recent_.front();
        recent_.pop_front();
    }
}

void BusyModel::end_burst(Duration lateness) {
    idle_at_ = std::max(idle_at_, std::exchange(burst_idle_at_, {}) + lateness);
}

void BusyModel::found_empty(Duration now) {
    idle_at_ = std::min(idle_at_, now + work_after_emptying());
    backlog_ = std::max(idle_at_ - now, Duration::zero());
    recent_.clear();
    recent_work_ = {};
}

}  // namespace vfd
