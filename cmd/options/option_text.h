#pragma once

#include <span>
#include <string>
#include <string_view>

#include "options/option.h"

// A program's options, written out for people and for shells.

namespace vfd::cmd {

using OptionTable = std::span<const OptionFacts>;

/// What --help prints.
std::string help_text(const ProgramInfo& info, OptionTable options);

/// The entries of a man page's OPTIONS section, in roff.
std::string man_options(const ProgramInfo& info, OptionTable options);

/// A bash `case` on $option. If that takes a value, it sets $choices and $takes_value.
std::string bash_values(OptionTable options);

/// The long names, with spaces between.
std::string long_names(OptionTable options);

/// The specifications for zsh's _arguments, one a line.
std::string zsh_specifications(const ProgramInfo& info, OptionTable options);

/// Fish's `complete` commands.
std::string fish_commands(const ProgramInfo& info, OptionTable options);

/// `text` with each @PLACEHOLDER@ replaced by one of the above.
std::string fill_template(std::string text, const ProgramInfo& info, OptionTable options);

}  // namespace vfd::cmd
