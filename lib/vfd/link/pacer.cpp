#include "vfd/link/pacer.h"

namespace vfd {

Pacer::Pacer(const Pacing& pacing) {
    forecasts_.emplace_back(pacing);
    if (pacing.other_firmware) {
        Pacing other = pacing;
        other.firmware = *pacing.other_firmware;
        forecasts_.emplace_back(other);
    }
}

Duration Pacer::room_at(int count) const {
    return longest([count](const Forecast& forecast) { return forecast.room_at(count); });
}

bool Pacer::has_room_after(Duration gap) const {
    return std::all_of(forecasts_.begin(), forecasts_.end(),
                       [gap](const Forecast& forecast) { return forecast.has_room_after(gap); });
}

void Pacer::add(Byte byte, const Arrival& arrival) {
    for (Forecast& forecast : forecasts_) {
        forecast.add(byte, arrival);
    }
}

void Pacer::end_burst(Duration lateness) {
    for (Forecast& forecast : forecasts_) {
        forecast.end_burst(lateness);
    }
}

void Pacer::delay(Duration lateness) {
    for (Forecast& forecast : forecasts_) {
        forecast.delay(lateness);
    }
}

void Pacer::found_empty(Duration now) {
    for (Forecast& forecast : forecasts_) {
        forecast.found_empty(now);
    }
}

}  // namespace vfd
