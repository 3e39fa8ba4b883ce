#pragma once

#include <array>
#include <string>
#include <vector>

#include "vfd/protocol/k61x/macros.h"

// Fitting bodies into the EEPROM, which only a K61x has.

namespace vfd {

/// They are numbered from 0.
inline constexpr int most_macros = k61x::macro_count;

/// Each macro's size, and what that means for the limits.
class MacroSpace {
public:
    /// Throws InputError if the macro is too large, alone or with the others.
    void add(int number, std::size_t size);

    std::size_t total() const;
    /// Why the total may not fit after all. Empty if it certainly does.
    std::string doubt() const;

private:
    std::array<std::size_t, most_macros> sizes_{};
};

struct StoredMacro {
    int number = 0;
    Bytes body;
};

struct StoreOptions {
    bool erase = false;
    bool lock = true;
    bool spill = false;
};

struct Flash {
    Bytes stream;
    std::vector<std::string> report;
    std::vector<std::string> warnings;
};

/// The stream that stores these bodies, which come from body_from_stream. Throws InputError.
Flash flash_macros(const Model& model, const std::vector<StoredMacro>& macros,
                   StoreOptions options);

}  // namespace vfd
