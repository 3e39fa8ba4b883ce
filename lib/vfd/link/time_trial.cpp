#include "vfd/link/time_trial.h"

#include "vfd/protocol/firmware.h"

namespace vfd {

bool TimeTrial::is_started_by(const Item& item, const Model& model) {
    return item.plain == command_set(model).time_trial_mark;
}

TimeTrial::TimeTrial(const Model& model)
    : typical_(Emulator::create(model)), slowest_(Emulator::create(at_slowest(model))) {}

bool TimeTrial::includes(const Item& item) const {
    // More than the test card needs. A stream that has the mark by chance soon goes safely again.
    constexpr std::size_t longest_trial = 2048;
    const CommandSpec* spec = item.command.spec;
    return spec != nullptr && spec->payload != Payload::Graphics && spec->effect == Effect::None &&
           bytes_ < longest_trial;
}

void TimeTrial::add(const Item& item) {
    bytes_ += item.wire.size();
    typical_->play(item.wire);
    slowest_->play(item.wire);
}

}  // namespace vfd
