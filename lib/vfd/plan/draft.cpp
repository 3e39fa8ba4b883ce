#include "vfd/plan/draft.h"

#include <algorithm>
#include <utility>

namespace vfd {

Draft::Draft(const Model& model, const Techniques& techniques,
             const std::optional<LinkFigures>& link)
    : model_(&model), techniques_(techniques.on(model)), meter_(model, std::nullopt) {
    plan_for(link);
}

void Draft::plan_for(const std::optional<LinkFigures>& link) {
    if (link && !may_use(Technique::FewestBytes)) {
        meter_ = CostMeter(*model_, link);
        is_for_speed_ = true;
    }
}

void Draft::put(Command command, ExtraBusy extra) {
    const CommandSpec& spec = *command.spec;
    const Timing& timing = model_->timing;
    const int data = static_cast<int>(command.data.size());
    const Duration data_byte_time =
        spec.busy.data != nullptr ? timing.*spec.busy.data : timing.byte;
    meter_.add(spec, data, extra);
    bytes_ += overhead_of(spec) + data;
    typical_busy_ += overhead_of(spec) * timing.byte + data * data_byte_time;
    if (spec.busy.last != nullptr) {
        typical_busy_ += timing.*spec.busy.last;
    }
    commands_.push_back(std::move(command));
}

ByteTimes Draft::cost(int image_bytes) const {
    CostMeter with_images = meter_;
    with_images.add_picture_bytes(image_bytes);
    return with_images.total();
}

ByteTimes Draft::tie_break() const {
    constexpr Duration busy_time_worth_a_byte = 10ms;
    return to_seconds(typical_busy_) / to_seconds(busy_time_worth_a_byte);
}

bool Draft::is_set(const Command& command) const {
    return std::any_of(modes_.begin(), modes_.end(), [&](const Mode& mode) {
        return mode.spec == command.spec && mode.args == command.args;
    });
}

void Draft::set(Command command) {
    if (!is_set(command)) {
        forget(*command.spec);
        modes_.push_back({command.spec, command.args});
        put(std::move(command));
    }
}

void Draft::restore(Command command) {
    if (std::any_of(modes_.begin(), modes_.end(),
                    [&](const Mode& mode) { return mode.spec == command.spec; })) {
        set(std::move(command));
    }
}

void Draft::forget(const CommandSpec& spec) {
    std::erase_if(modes_, [&](const Mode& mode) { return mode.spec == &spec; });
}

std::vector<Command> Draft::take() {
    meter_ = meter_.emptied();
    bytes_ = 0;
    typical_busy_ = {};
    return std::exchange(commands_, {});
}

}  // namespace vfd
