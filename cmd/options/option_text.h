#pragma once

#include <span>
#include <string>
#include <string_view>

#include "options/option.h"

// What the writers of help, man pages and completions share.

namespace vfd::cmd {

/// In the order in which they are shown, with each group's options together.
using OptionTable = std::span<const OptionFacts>;

/// The long names, with spaces between.
std::string long_names(OptionTable options);

/// A help text such as "the rate (default: 25)", in its two parts.
struct Help {
    std::string purpose;
    std::string default_value;
};

/// The choices, if any, are added to the purpose, each between two `quote`s.
Help split_help(const OptionFacts& option, std::string_view quote);

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part);
std::string capitalised(std::string text);

}  // namespace vfd::cmd
