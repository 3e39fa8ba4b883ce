#include "options/option_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>

#include "vfd/base/strings.h"

namespace vfd::cmd {

std::string long_names(OptionTable options) {
    std::vector<std::string> names;
    for (const OptionFacts& option : options) {
        std::copy_if(option.names.begin(), option.names.end(), std::back_inserter(names),
                     [](const std::string& name) { return name.starts_with("--"); });
    }
    return fmt::to_string(fmt::join(names, " "));
}

Help split_help(const OptionFacts& option, std::string_view quote) {
    constexpr std::string_view opening = " (default: ";
    Help help{option.help, ""};
    const std::size_t at = option.help.find(opening);
    if (at != std::string::npos && option.help.ends_with(')')) {
        help.purpose.resize(at);
        help.default_value = option.help.substr(at + opening.size());
        help.default_value.pop_back();
    }
    std::vector<std::string> choices;
    choices.reserve(option.choices.size());
    for (const std::string& choice : option.choices) {
        choices.push_back(fmt::format("{0}{1}{0}", quote, choice));
    }
    if (!choices.empty()) {
        help.purpose +=
            ": " + list_of(std::vector<std::string_view>(choices.begin(), choices.end()));
    }
    return help;
}

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
    for (std::size_t at = text.find(old_part); at != std::string::npos;
         at = text.find(old_part, at + new_part.size())) {
        text.replace(at, old_part.size(), new_part);
    }
    return text;
}

std::string capitalised(std::string text) {
    if (!text.empty()) {
        text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    }
    return text;
}

}  // namespace vfd::cmd
