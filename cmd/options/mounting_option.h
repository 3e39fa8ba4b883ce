#pragma once

#include <string_view>

#include "options/command_line.h"
#include "vfd/raster/mounting.h"

namespace vfd::cmd {

/// Adds --upside-down, which is a config key too. `effect` ends its help: what this program turns.
Option add_mounting_option(CommandLine& line, Mounting& mounting, std::string_view effect);

}  // namespace vfd::cmd
