#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "vfd/protocol/decoder.h"

// What a stream does to a K61x's EEPROM, which cannot be read back, or to a GU-D's flash.

namespace vfd {

struct EepromChange {
    std::string command;  ///< As a script spells it: "macro 0", "comms 38400", "erase-macros".
    std::optional<std::size_t> macro_size;
};

struct EepromChanges {
    /// In the order of the stream, without those that it undoes or that its own lock shuts out.
    std::vector<EepromChange> changes;
    /// How the stream leaves the lock. Nothing if it leaves it alone.
    std::optional<bool> locked;

    /// The first write that has no `unlock` before it, so that a locked module ignores it.
    std::string first_before_unlock;
    /// The first that follows the stream's own `lock`, so that any module ignores it.
    std::string first_after_lock;
    /// Says that macros from earlier runs may leave too little room. Empty if they cannot.
    std::string doubt_about_room;

    bool is_empty() const { return changes.empty() && !locked; }
};

/// Throws InputError if the stream's own macros do not fit.
EepromChanges eeprom_changes_in(std::span<const Item> items, const Model& model);

}  // namespace vfd
