#include "vfd/link/pacer.h"

namespace vfd {

Pacer::Pacer(const Pacing& pacing) {
    busy_models_.emplace_back(pacing);
    if (pacing.other_firmware) {
        Pacing other = pacing;
        other.firmware = *pacing.other_firmware;
        busy_models_.emplace_back(other);
    }
}

Duration Pacer::room_at(int count) const {
    return longest([count](const BusyModel& busy_model) { return busy_model.room_at(count); });
}

bool Pacer::has_room_after(Duration gap) const {
    return std::all_of(
        busy_models_.begin(), busy_models_.end(),
        [gap](const BusyModel& busy_model) { return busy_model.has_room_after(gap); });
}

void Pacer::add(Byte byte, const Arrival& arrival) {
    for (BusyModel& busy_model : busy_models_) {
        busy_model.add(byte, arrival);
    }
}

void Pacer::end_burst(Duration lateness) {
    for (BusyModel& busy_model : busy_models_) {
        busy_model.end_burst(lateness);
    }
}

void Pacer::delay(Duration lateness) {
    for (BusyModel& busy_model : busy_models_) {
        busy_model.delay(lateness);
    }
}

void Pacer::found_empty(Duration now) {
    for (BusyModel& busy_model : busy_models_) {
        busy_model.found_empty(now);
    }
}

}  // namespace vfd
