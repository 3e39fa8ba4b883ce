#include "vfd/plan/draft.h"

#include <algorithm>
#include <utility>

namespace vfd {

int overhead_of(const CommandSpec& spec) {
    int bytes = static_cast<int>(spec.code.size());
    for (const Operand& operand : spec.operands) {
        bytes += operand.size;
    }
    return bytes;
}

void Draft::put(Command command) {
    const CommandSpec& spec = *command.spec;
    const Timing& timing = model_->timing;
    const int data = static_cast<int>(command.data.size());
    const int overhead = overhead_of(spec);
    const Duration data_byte_time =
        spec.busy.data != nullptr ? timing.*spec.busy.data : timing.byte;
    cost_.bytes += overhead + data;
    cost_.busy += overhead * timing.byte + data * data_byte_time;
    if (spec.busy.last != nullptr) {
        cost_.busy += timing.*spec.busy.last;
    }
    commands_.push_back(std::move(command));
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
    cost_ = {};
    return std::exchange(commands_, {});
}

}  // namespace vfd
