#pragma once

#include <string>

#include "vfd/protocol/command_set.h"

// The command reference, made from the tables.

namespace vfd {

/// "0 to 511", "off or on".
std::string describe_operand(const Operand& operand, const Context& context);

/// "cursor X Y".
std::string usage_of(const CommandSpec& spec);

/// Every command that `model` has, with its ranges, as plain text.
std::string list_commands(const Model& model);

/// Both families' tables, as the Markdown page docs/commands.md.
std::string command_reference();

}  // namespace vfd
