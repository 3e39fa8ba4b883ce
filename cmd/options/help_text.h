#pragma once

#include <string>

#include "options/option_text.h"

namespace vfd::cmd {

/// What -h prints, which fits one screen.
std::string short_help(const ProgramInfo& info, OptionTable options);

/// What --help prints.
std::string full_help(const ProgramInfo& info, OptionTable options);

}  // namespace vfd::cmd
