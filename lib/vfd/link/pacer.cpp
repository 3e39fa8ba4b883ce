#include "vfd/link/pacer.h"

#include "vfd/protocol/k61x/macros.h"

namespace vfd {
namespace {

/// Busy times are approximate, and a USB adapter may hold bytes back for a frame.
constexpr int busy_margin_percent = 3;
constexpr Duration adapter_jitter = 1ms;

}  // namespace

Pacer::Pacer(const Model& model, int buffer, Duration least_busy)
    : forecast_(Emulator::create(model)), buffer_(buffer), least_busy_(least_busy) {
    // Assumed (unknown-macro): one that this stream did not store takes as long as 255 characters.
    forecast_->missing_macro_time =
        k61x::longest_macro * (model.timing.character + model.timing.scan);
}

Duration Pacer::room_at(int count) const {
    const int may_still_wait = buffer_ - count;
    if (may_still_wait < 0) {
        return idle_at_;
    }
    if (may_still_wait >= std::ssize(recent_)) {
        return Duration::zero();
    }
    return std::min(idle_at_, recent_[recent_.size() - 1 - may_still_wait].start + adapter_jitter);
}

void Pacer::schedule(Entry& entry) {
    entry.start = std::max(entry.arrival, idle_at_);
    idle_at_ = entry.start + entry.busy;
}

void Pacer::add(Byte byte, Duration time) {
    constexpr Duration longest_pause = 1min;
    // The forecast must not run ahead of the module, or effects would seem to end too soon.
    const Duration passed = time - origin_.value_or(time) - forecast_->now();
    forecast_->advance_to(forecast_->now() + std::clamp(passed, Duration::zero(), longest_pause));
    origin_ = origin_.value_or(time) + std::max(Duration::zero(), passed - longest_pause);
    const Duration busy = std::max(forecast_->play(byte), least_busy_);
    schedule(recent_.emplace_back(Entry{time, busy + busy / 100 * busy_margin_percent}));
    ++unconfirmed_;
}

void Pacer::confirm(Duration lateness) {
    idle_at_ = confirmed_idle_at_;
    for (std::size_t i = recent_.size() - unconfirmed_; i < recent_.size(); ++i) {
        recent_[i].arrival += lateness;
        schedule(recent_[i]);
    }
    confirmed_idle_at_ = idle_at_;
    unconfirmed_ = 0;
    while (std::ssize(recent_) > buffer_) {
        recent_.pop_front();
    }
}

void Pacer::caught_up(Duration now) {
    recent_.clear();
    idle_at_ = confirmed_idle_at_ = std::min(idle_at_, now);
}

}  // namespace vfd
