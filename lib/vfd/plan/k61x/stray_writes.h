#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <vector>

#include "vfd/protocol/k61x/commands.h"

// Every command that writes EEPROM is 1BH and one more byte. One lost byte or flipped bit can make
// the module read operands and data as commands, so a stream is safe from that only if no such pair
// stands anywhere in it, and no single fault makes one. Draft and StrokeLimits keep the pairs out
// of each command, and StrayWriteGuard keeps them from forming between commands.
//
// The command that sets hex mode is itself one bit from two that write EEPROM. It is needed only
// for a 60H, so the planner does without that byte where it cheaply can.

namespace vfd::k61x {

inline constexpr Byte escape_byte = 0x1B;

/// True if 1BH and then `byte` start a command that writes EEPROM.
bool writes_eeprom_after_escape(int byte);

/// True if two neighbours among `bytes` start such a command.
bool hides_eeprom_command(std::initializer_list<int> bytes);

/// The last step before encoding. It sets hex mode ahead of the first 60H, and parts two commands
/// where one fault would join them into an EEPROM command.
class StrayWriteGuard {
public:
    explicit StrayWriteGuard(bool may_turn_hex_off) : may_turn_hex_off_(may_turn_hex_off) {}

    void add(Command next);

    /// Turns hex mode on again if it went off, and guards against whatever comes after the stream.
    void finish();

    /// The commands since the last call.
    std::vector<Command> take();

private:
    void choose_hex_mode(int prefixes);
    void use_hex_mode(bool on);
    void put(Command next, ByteSpan bytes);
    void put_spacer();

    bool may_turn_hex_off_;
    std::vector<Command> commands_;
    std::optional<bool> hex_;  ///< Nothing until this stream has set it.
    int prefixes_ = 0;         ///< How many 60H bytes there have been.
    int write_mode_ = write_mode::column_bytes;
    std::array<Byte, 3> last_bytes_{};
    bool is_one_fault_from_escape_ = false;  ///< The next byte could be read as following 1BH.
};

}  // namespace vfd::k61x
