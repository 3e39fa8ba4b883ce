#include "vfd/plan/draft.h"

#include <algorithm>
#include <utility>

namespace vfd {

void Draft::put(Command command) {
    const CommandSpec& spec = *command.spec;
    const Timing& timing = model_->timing;
    const int data = static_cast<int>(command.data.size());
    int header = static_cast<int>(spec.code.size());
    for (const Operand& operand : spec.operands) {
        header += operand.size;
    }
    cost_.bytes += header + data;
    cost_.busy += header * timing.byte +
                  data * (spec.busy.data != nullptr ? timing.*spec.busy.data : timing.byte) +
                  (spec.busy.last != nullptr ? timing.*spec.busy.last : Duration::zero());
    commands_.push_back(std::move(command));
}

bool Draft::is_set(const Command& command) const {
    return std::any_of(modes_.begin(), modes_.end(), [&](const Mode& mode) {
        return mode.spec == command.spec && mode.args == command.args;
    });
}

void Draft::set(Command command) {
    if (!is_set(command)) {
        std::erase_if(modes_, [&](const Mode& mode) { return mode.spec == command.spec; });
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

std::vector<Command> Draft::take() {
    cost_ = {};
    return std::exchange(commands_, {});
}

}  // namespace vfd
