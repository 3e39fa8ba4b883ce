#pragma once

#include <array>
#include <string>
#include <vector>

#include "vfd/protocol/k61x/macros.h"
#include "vfd/script/eeprom_rules.h"

// Fitting bodies into a K61x's EEPROM.

namespace vfd::k61x {

/// Each macro's size, and what that means for the limits.
class MacroSpace {
public:
    /// Throws InputError if the macro is too large, alone or with the others.
    void add(int number, std::size_t size);

    std::size_t total() const;
    /// Why the total may not fit after all. Empty if it certainly does.
    std::string doubt() const;

private:
    std::array<std::size_t, macro_count> sizes_{};
};

/// See EepromRules::flash.
Flash flash_macros(const Model& model, const std::vector<StoredMacro>& macros,
                   StoreOptions options);

}  // namespace vfd::k61x
