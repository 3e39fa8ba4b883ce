#pragma once

#include <string>

#include "options/option_text.h"

namespace vfd::cmd {

/// The template of a man page or a shell's completion, with each @PLACEHOLDER@ filled in.
std::string fill_template(std::string text, const ProgramInfo& info, OptionTable options);

}  // namespace vfd::cmd
