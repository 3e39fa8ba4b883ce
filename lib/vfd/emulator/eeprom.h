#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/bytes.h"

namespace vfd {

/// What a K61x module keeps without power.
struct Eeprom {
    static constexpr int macro_slots = 8;
    static constexpr std::size_t slot_size = 255;

    std::array<Bytes, macro_slots> macros;
    bool locked = false;
    std::optional<Byte> comms;  ///< Nothing while the factory settings hold.
    Byte port_inputs = 0xFF;
    bool key_scan = false;

    bool operator==(const Eeprom&) const = default;
};

/// The file form, which vfd-sim(1) describes.
std::string format_eeprom(const Eeprom& eeprom);

/// Throws InputError, naming `name` and the line.
Eeprom parse_eeprom(ByteSpan content, std::string_view name);

}  // namespace vfd
