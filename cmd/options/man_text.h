#pragma once

#include <string>

#include "options/option_text.h"

namespace vfd::cmd {

/// The entries of a man page's OPTIONS section, in roff.
std::string man_options(const ProgramInfo& info, OptionTable options);

/// The same for its ENVIRONMENT section.
std::string man_environment(OptionTable options);

/// A list of every program's config keys.
std::string man_config_keys();

}  // namespace vfd::cmd
