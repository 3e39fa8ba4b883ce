#pragma once

#include "vfd/protocol/command_set.h"
#include "vfd/script/lexer.h"

// Reading operands from a script's line. All of it throws InputError.

namespace vfd {

int parse_operand(ScriptLine& line, const CommandSpec& spec, const Operand& operand,
                  const Context& context);

/// One or more strings, mapped through the character set in force. Escapes give codes directly.
Bytes parse_text(ScriptLine& line, const Model& model, const Modes& modes);

/// Hex bytes and ASCII strings, up to a brace or the end of the line.
void parse_data(ScriptLine& line, Bytes& to);

/// A string's UTF-8 with its escapes resolved, or a plain word.
std::string parse_name(ScriptLine& line, std::string_view what);

/// The brightness command nearest to `percent`. Nothing if the model cannot go there.
std::optional<Command> brightness_command(const Model& model, double percent);

}  // namespace vfd
