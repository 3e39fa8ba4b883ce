#include "options/help_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string help_entry(std::string heading, std::string_view text) {
    constexpr std::size_t text_column = 26;
    constexpr std::size_t width = 80;
    constexpr std::size_t least_gap = 2;
    std::string entry;
    std::string line = std::move(heading);
    if (line.size() + least_gap > text_column) {
        entry = std::exchange(line, {}) + '\n';
    }
    for (const std::string_view word : split_words(text)) {
        if (line.size() + 1 + word.size() > width) {
            entry += std::exchange(line, {}) + '\n';
        }
        line.resize(std::max(line.size() + 1, text_column), ' ');
        line += word;
    }
    return entry + line + '\n';
}

std::string help_of(const OptionFacts& option) {
    std::string heading = option.names.front().starts_with("--") ? "      " : "  ";
    heading += fmt::to_string(fmt::join(option.names, ", "));
    if (option.takes_value()) {
        heading += ' ' + option.value_name;
    }
    Help help = split_help(option, "");
    if (option.repeats) {
        help.purpose += "; may be repeated";
    }
    if (!option.variable.empty()) {
        help.default_value =
            fmt::format("${}{}{}", option.variable, help.default_value.empty() ? "" : ", or ",
                        help.default_value);
    }
    if (!help.default_value.empty()) {
        help.purpose += fmt::format(" (default: {})", help.default_value);
    }
    return help_entry(heading, help.purpose);
}

std::string usage(const ProgramInfo& info) {
    return fmt::format("Usage: {} [OPTION...]{}{}\n{}\n", info.name,
                       info.arguments.empty() ? "" : " ", info.arguments, info.summary);
}

}  // namespace

std::string short_help(const ProgramInfo& info, OptionTable options) {
    constexpr std::size_t most_examples = 2;
    std::string text = usage(info) + '\n';
    for (const OptionFacts& option : options) {
        if (option.group == common_group && option.is_option()) {
            text += help_of(option);
        }
    }
    std::vector<std::string_view> examples = split_lines(info.examples);
    examples.resize(std::min(examples.size(), most_examples));
    return text + fmt::format("\nExamples:\n{}\n{} --help shows all the options.\n",
                              fmt::join(examples, "\n"), info.name);
}

std::string full_help(const ProgramInfo& info, OptionTable options) {
    std::string text = usage(info);
    std::string_view group;
    for (const OptionFacts& option : options) {
        if (!option.is_option()) {
            continue;
        }
        if (std::exchange(group, option.group) != option.group) {
            text += fmt::format("\n{}:\n", group);
        }
        text += help_of(option);
    }
    return text + fmt::format(
                      "\nExamples:\n{}\nExit status: 0 done, 1 bad input, 2 wrong usage, 3 port or "
                      "module failure.\n"
                      "See {}(1) and vfd-tools(7).\n",
                      info.examples, info.name);
}

}  // namespace vfd::cmd
