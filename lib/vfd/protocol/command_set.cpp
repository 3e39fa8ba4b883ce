#include "vfd/protocol/command_set.h"

#include "vfd/base/strings.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd {

const CommandSpec* CommandSet::find(std::string_view name) const {
    for (const CommandSpec& spec : table) {
        if (equal_ignoring_case(spec.name, name)) {
            return &spec;
        }
    }
    return nullptr;
}

const CommandSet& command_set(Family family) {
    return family == Family::K61x ? k61x::commands() : gu7000::commands();
}

}  // namespace vfd
