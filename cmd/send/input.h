#pragma once

#include <span>

#include "common/console.h"
#include "vfd/link/guard.h"

namespace vfd::cmd {

inline constexpr std::size_t largest_eeprom_stream = std::size_t{1} << 20;

/// A module that is left inside a macro's definition would store the second attempt.
inline constexpr std::string_view half_written_eeprom =
    "the EEPROM may now be unlocked and partly written; switch the module off and on, and only "
    "then send the whole stream again";

/// The files to send, examined as far as they can be before a port is opened.
struct Input {
    /// With `writes_eeprom`, it reads and checks them all. Refusals throw InputError.
    Input(std::vector<std::string> files, const Model& model, bool raw, bool writes_eeprom,
          const Console& console);

    std::vector<std::string> paths;
    std::optional<std::uint64_t> size = 0;     ///< Unless some file is a pipe.
    std::optional<std::vector<Item>> checked;  ///< All of it, if EEPROM writes are allowed.
    bool has_eeprom_write = false;
};

/// True for a pipe or a device, which cannot be read twice.
bool is_live(const std::string& path);

/// Looks for what `guard` would refuse in the files up to the first live one, and consumes none.
void screen_ahead(std::span<const std::string> paths, Guard guard);

}  // namespace vfd::cmd
