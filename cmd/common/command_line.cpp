#include "common/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "common/console.h"
#include "vfd/base/names.h"

namespace vfd::cmd {
namespace {

constexpr std::size_t help_column = 26;
constexpr std::size_t help_width = 80;

std::string_view long_name(std::string_view names) {
    return names.substr(names.find("--"), names.find(',', names.find("--")) - names.find("--"));
}

std::string help_entry(std::string heading, std::string_view text) {
    std::string entry;
    std::string line = std::move(heading);
    for (const std::string_view word : split_words(text)) {
        const bool is_first =
            entry.empty() && line.size() > help_column - 2 && word.data() == text.data();
        if (is_first || line.size() + 1 + word.size() > help_width) {
            entry += std::exchange(line, {}) + '\n';
        }
        line.resize(std::max(line.size() + 1, help_column), ' ');
        line += word;
    }
    return entry + line + '\n';
}

}  // namespace

CommandLine::CommandLine(const ProgramInfo& info, std::vector<std::string> words)
    : info_(info), words_(std::move(words)) {}

void CommandLine::flag(std::string_view names, bool& value, std::string_view help) {
    option(
        std::string(names), "", [&value](const std::string&) { value = true; }, help);
}

void CommandLine::option(std::string_view names, std::string_view value_name, Take take,
                         std::string_view help) {
    options_.push_back(
        {std::string(names), std::string(value_name), std::string(help), std::move(take)});
}

void CommandLine::action(std::string_view names, std::function<void()> act, std::string_view help) {
    options_.push_back(
        {.names = std::string(names), .help = std::string(help), .act = std::move(act)});
}

std::vector<std::string> CommandLine::parse() {
    action(
        "-h,--help", [this] { print(help()); }, "show this help");
    action(
        "--version", [this] { print(fmt::format("{} (vfd-tools) {}\n", info_.name, VFD_VERSION)); },
        "show the version");

    CLI::App parser;
    parser.set_help_flag();
    // As extras, other arguments stay as typed: CLI11 would split "[a,b]" into a list.
    parser.allow_extras();
    std::vector<const CLI::Option*> parsed;
    parsed.reserve(options_.size());
    for (const Option& each : options_) {
        parsed.push_back(each.value_name.empty()
                             ? parser.add_flag(each.names)->disable_flag_override()
                             : parser.add_option(each.names)
                                   ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
    }
    const auto dashes = std::find(words_.begin(), words_.end(), "--");
    std::vector<std::string> reversed(std::make_reverse_iterator(dashes), words_.rend());
    try {
        parser.parse(reversed);
    } catch (const CLI::ParseError& error) {
        const std::string_view message = error.what();
        throw UsageError(message.ends_with("missing")
                             ? fmt::format("{} needs a value", message.substr(0, message.find(':')))
                             : std::string(message),
                         fmt::format("{} --help lists the options", info_.name));
    }
    std::vector<std::string> arguments = parser.remaining();
    for (const std::string& argument : arguments) {
        refuse_unknown_option(argument);
    }
    arguments.insert(arguments.end(), dashes + (dashes == words_.end() ? 0 : 1), words_.end());

    const Option* asked = nullptr;
    for (std::size_t i = 0; i < options_.size(); ++i) {
        for (const std::string& value : parsed[i]->results()) {
            try {
                options_[i].take ? options_[i].take(value) : void(asked = &options_[i]);
            } catch (const UsageError& error) {
                throw UsageError(fmt::format("{}: {}", long_name(options_[i].names), error.what()),
                                 error.remedy());
            }
        }
    }
    if (asked != nullptr) {
        asked->act();
        throw Finished();
    }
    return arguments;
}

void CommandLine::refuse_unknown_option(const std::string& word) const {
    const std::size_t dashes = word.starts_with("--") ? 2 : 1;
    if (!word.starts_with('-') || std::isalpha(static_cast<unsigned char>(word[dashes])) == 0) {
        return;
    }
    std::vector<std::string_view> names;
    names.reserve(options_.size());
    for (const Option& each : options_) {
        names.push_back(long_name(each.names));
    }
    const auto nearest = nearest_name(word.substr(0, word.find('=')), names);
    throw UsageError(
        fmt::format("unknown option '{}'", word),
        nearest ? fmt::format("did you mean {}?", *nearest)
                : fmt::format("{} --help lists the options; after --, nothing is an option",
                              info_.name));
}

std::string CommandLine::help() const {
    std::string text = fmt::format("Usage: {} [OPTION...] {}\n{}\n\nOptions:\n", info_.name,
                                   info_.arguments, info_.summary);
    for (const Option& each : options_) {
        std::string heading = each.names.starts_with("--") ? "      " : "  ";
        for (const char character : each.names) {
            heading += character == ',' ? ", " : std::string(1, character);
        }
        text +=
            help_entry(heading + (each.value_name.empty() ? "" : " ") + each.value_name, each.help);
    }
    return text + fmt::format(
                      "\nExamples:\n{}\nExit status: 0 done, 1 bad input, 2 wrong usage, 3 port or "
                      "module failure.\n"
                      "See {}(1) and vfd-tools(7).\n",
                      info_.examples, info_.name);
}

int CommandLine::integer_between(const std::string& word, int least, int most) {
    const auto value = parse_integer(word);
    if (!value || *value < least || *value > most) {
        throw UsageError(
            fmt::format("'{}' is not a whole number from {} to {}", word, least, most));
    }
    return static_cast<int>(*value);
}

double CommandLine::real_between(const std::string& word, double least, double most) {
    const auto value = parse_real(word);
    if (!value || *value < least || *value > most) {
        throw UsageError(fmt::format("'{}' is not a number from {} to {}", word, least, most));
    }
    return *value;
}

std::size_t CommandLine::index_among(const std::string& word,
                                     const std::vector<std::string_view>& words,
                                     const std::vector<std::string_view>& shown) {
    const auto found = std::find(words.begin(), words.end(), lower_case(word));
    if (found == words.end()) {
        throw UsageError(fmt::format("'{}' is not one of {}", word, list_of(shown)));
    }
    return found - words.begin();
}

std::string CommandLine::with_choices(std::string_view help,
                                      const std::vector<std::string_view>& words) {
    return fmt::format("{}; {}", list_of(words), help);
}

}  // namespace vfd::cmd
