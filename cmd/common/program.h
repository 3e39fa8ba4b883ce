#pragma once

#include "common/console.h"
#include "options/command_line.h"

namespace vfd::cmd {

/// Runs `body`, turns what it throws into a message, and gives the exit status. `body` adds its
/// options to the command line and parses it.
int run_program(const ProgramInfo& info, int argc, char** argv,
                int (*body)(CommandLine&, const Console&));

}  // namespace vfd::cmd
