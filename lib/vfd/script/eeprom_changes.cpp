#include "vfd/script/eeprom_changes.h"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/script/macro_store.h"
#include "vfd/script/speller.h"

namespace vfd {
namespace {

using k61x::Op;

bool undoes(const Command& later, const Command& earlier) {
    if (later.op<Op>() == Op::Macro) {
        return earlier.op<Op>() == Op::Macro && earlier.args[0] == later.args[0];
    }
    return earlier.op<Op>() == later.op<Op>() ||
           (later.op<Op>() == Op::EraseMacros && earlier.op<Op>() == Op::Macro);
}

std::string doubt_about_room(std::span<const Command* const> writes) {
    MacroSpace space;
    std::bitset<most_macros> known;
    for (const Command* write : writes) {
        if (write->op<Op>() == Op::EraseMacros) {
            known.set();
        } else if (write->op<Op>() == Op::Macro) {
            space.add(write->args[0], write->data.size());
            known.set(write->args[0]);
        }
    }
    const std::size_t most_earlier = (~known).count() * k61x::longest_macro;
    if (space.total() == 0 || most_earlier == 0 ||
        space.total() + most_earlier <= k61x::certain_macro_space) {
        return "";
    }
    return fmt::format(
        "macros from earlier runs may overfill the {} bytes (vfd-macro --erase "
        "makes room)",
        k61x::macro_space);
}

/// Flash has no lock, and no write undoes another for certain.
EepromChanges flash_changes_in(std::span<const Item> items) {
    EepromChanges result;
    for (const Item& item : items) {
        if (item.has_effect(Effect::WritesEeprom) && item.runs) {
            const Command& write = item.command;
            const bool has_data = write.spec->payload != Payload::None;
            result.changes.push_back(
                {spell_head(write), has_data ? std::optional(write.data.size()) : std::nullopt});
        }
    }
    return result;
}

}  // namespace

EepromChanges eeprom_changes_in(std::span<const Item> items, const Model& model) {
    if (!model.has(Feature::Eeprom)) {
        return flash_changes_in(items);
    }
    EepromChanges result;
    std::vector<const Command*> writes;
    for (const Item& item : items) {
        if (!item.has_effect(Effect::WritesEeprom) || !item.runs) {
            continue;
        }
        const Command& command = item.command;
        if (command.op<Op>() == Op::Lock || command.op<Op>() == Op::Unlock) {
            result.locked = command.op<Op>() == Op::Lock;
            continue;
        }
        if (result.locked == true) {
            if (result.first_after_lock.empty()) {
                result.first_after_lock = spell_head(command);
            }
            continue;
        }
        if (!result.locked && result.first_before_unlock.empty()) {
            result.first_before_unlock = spell_head(command);
        }
        std::erase_if(writes, [&](const Command* earlier) { return undoes(command, *earlier); });
        writes.push_back(&command);
    }
    for (const Command* write : writes) {
        result.changes.push_back({spell_head(*write), write->op<Op>() == Op::Macro
                                                          ? std::optional(write->data.size())
                                                          : std::nullopt});
    }
    result.doubt_about_room = doubt_about_room(writes);
    return result;
}

}  // namespace vfd
