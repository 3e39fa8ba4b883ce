#pragma once

#include <string>

#include "vfd/protocol/command.h"

namespace vfd {

/// Appends the command's bytes as the module sees them once hex escapes are resolved.
void append_plain(Bytes& to, const Command& command);
Bytes plain_bytes(const Command& command);

/// Appends `plain` as it must travel in K61x hex mode, with each 60H doubled.
void append_doubled(Bytes& to, ByteSpan plain);

/// The command as it must travel: with each 60H doubled if the module `resolves_escapes`.
Bytes wire_bytes(const Command& command, bool resolves_escapes);

/// Throws InputError if `model` lacks the command, or an operand or the payload does not fit.
void check_command(const Command& command, const Model& model, const Modes& modes);

/// "the GU126x32F-K612A4 has no 'line' command".
std::string describe_lack(const CommandSpec& spec, const Model& model);

/// "cursor: x is 600, outside 0 to 511".
std::string describe_bad_operand(const CommandSpec& spec, const Operand& operand, int value,
                                 const Context& context);

/// The highest character code that `model` has.
Byte last_character(const Model& model);

/// Checks commands and turns them into a stream, following the modes that they set.
class Encoder {
public:
    explicit Encoder(const Model& model) : model_(&model) {}

    void put(const Command& command);

    /// The bytes since the last call.
    Bytes take();

private:
    const Model* model_;
    Modes modes_;
    Bytes bytes_;
};

}  // namespace vfd
