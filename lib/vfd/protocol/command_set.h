#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/protocol/charset.h"
#include "vfd/protocol/command.h"

namespace vfd {

/// All that family-neutral code needs to know about a family.
struct CommandSet {
    std::span<const CommandSpec> table;
    int widest_screen = 0;
    bool has_hex_mode = false;
    /// A harmless command that nothing else has a use for. It starts a TimeTrial.
    Bytes time_trial_mark;

    /// Follows a command's effect on the modes.
    void (*track)(Modes&, const Command&, const Model&) = nullptr;
    /// What the character codes show.
    Charset (*charset)(const Model&, const Modes&) = nullptr;
    /// True while bytes take `Timing::cursor` longer. May be null.
    bool (*cursor_shows)(const Modes&) = nullptr;
    /// Why a well-formed command may not do what its author meant, or nothing. May be null.
    std::string (*doubt_about)(const Command&, const Model&) = nullptr;
    /// The modes that a real module may be in after `command`, or at the start of a stream if that
    /// is null, as far as they change where commands end. Empty if `track` is sure. May be null.
    std::vector<Modes> (*possible_modes)(const Modes& before, const Command* command) = nullptr;

    /// Null if there is no such row. Any letter case.
    const CommandSpec* find(std::string_view name) const;
};

const CommandSet& command_set(Family family);

inline const CommandSet& command_set(const Model& model) {
    return command_set(model.family);
}

/// The lead-in of a K61x hex escape.
inline constexpr Byte hex_prefix = 0x60;

}  // namespace vfd
