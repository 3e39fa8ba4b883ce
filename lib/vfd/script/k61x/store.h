#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "vfd/protocol/k61x/macros.h"

// Turning streams into macros.

namespace vfd::k61x {

/// Throws UsageError unless `model` has macros.
void require_macros(const Model& model);

/// A stream's commands with hex escapes resolved. Throws InputError, naming `name`, if one is
/// faulty, cut short or writes EEPROM.
Bytes macro_body_from(Decoder decoder, ByteSpan stream, std::string_view name);

/// True if `body` is valid and plays alike whether or not playback resolves hex escapes.
bool is_plain_macro_body(ByteSpan body, const Model& model);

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

/// The stream that stores these bodies, which come from macro_body_from. Throws InputError.
Flash flash_macros(const Model& model, const std::vector<StoredMacro>& macros,
                   StoreOptions options);

}  // namespace vfd::k61x
