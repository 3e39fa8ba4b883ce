#include "common/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "common/console.h"
#include "common/option_text.h"
#include "vfd/base/input_file.h"
#include "vfd/base/names.h"

namespace vfd::cmd {
namespace {

/// CLI11 gives "true" for a flag that stands alone.
bool yes_or_no(const std::string& word) {
    constexpr std::array<std::string_view, 4> yes{"yes", "true", "on", "1"};
    constexpr std::array<std::string_view, 4> no{"no", "false", "off", "0"};
    const std::string lower = lower_case(word);
    if (std::find(yes.begin(), yes.end(), lower) != yes.end()) {
        return true;
    }
    if (std::find(no.begin(), no.end(), lower) != no.end()) {
        return false;
    }
    throw UsageError(fmt::format("'{}' is not yes or no", word));
}

const CLI::Option* declare(CLI::App& parser, const OptionFacts& option) {
    const std::string names = fmt::to_string(fmt::join(option.names, ","));
    CLI::Option* declared =
        option.takes_value() ? parser.add_option(names) : parser.add_flag(names);
    return declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

}  // namespace

CommandLine::CommandLine(const ProgramInfo& info, std::vector<std::string> words)
    : info_(info), words_(std::move(words)) {}

Option CommandLine::flag(std::string_view names, bool& value, std::string_view help) {
    return option(
        names, "", [&value](const std::string& word) { value = yes_or_no(word); }, help);
}

Option CommandLine::option(std::string_view names, std::string_view value_name, Take take,
                           std::string_view help) {
    Entry& entry = entries_.emplace_back();
    for (const std::string_view name : split_words(names, ",")) {
        entry.facts.names.emplace_back(name);
    }
    entry.facts.value_name = value_name;
    entry.facts.help = help;
    entry.take = std::move(take);
    return Option(entry.facts);
}

Option CommandLine::action(std::string_view names, std::function<void()> act,
                           std::string_view help) {
    const Option added = option(
        names, "",
        [this, act = std::move(act)](const std::string& word) {
            if (yes_or_no(word)) {
                chosen_action_ = act;
            }
        },
        help);
    entries_.back().facts.exits = true;
    return added;
}

Option CommandLine::give_range(double least, double most) {
    entries_.back().facts.range = fmt::format("{} to {}", least, most);
    return Option(entries_.back().facts);
}

Option CommandLine::give_choices(const std::vector<std::string_view>& words) {
    entries_.back().facts.choices.assign(words.begin(), words.end());
    return Option(entries_.back().facts);
}

void CommandLine::add_standard_options() {
    action(
        "-h,--help", [this] { print(help_text(info_, shown_options())); },
        "show a summary with examples");
    action(
        "--version", [this] { print(fmt::format("{} (vfd-tools) {}\n", info_.name, VFD_VERSION)); },
        "show the version");
    const auto fill = [this](const std::string& path) {
        constexpr std::size_t largest_template = std::size_t{1} << 20;
        const Bytes text = InputFile(path).read_all(largest_template);
        print(fill_template(std::string(as_text(text)), info_, shown_options()));
        throw Finished();
    };
    option("--fill-template", "FILE", fill, "write a man page or a completion, for the build");
    entries_.back().facts.hidden = true;
}

std::vector<std::string> CommandLine::parse() {
    add_standard_options();
    std::vector<std::string> arguments = sort_words();
    for (const Entry& entry : entries_) {
        for (const std::string& value : entry.given) {
            try {
                entry.take(value);
            } catch (const UsageError& error) {
                throw UsageError(fmt::format("{}: {}", entry.facts.long_name(), error.what()),
                                 error.remedy());
            }
        }
    }
    if (chosen_action_) {
        chosen_action_();
        throw Finished();
    }
    return arguments;
}

std::vector<std::string> CommandLine::sort_words() {
    CLI::App parser;
    parser.set_help_flag();
    // As extras, other arguments stay as typed: CLI11 would split "[a,b]" into a list.
    parser.allow_extras();
    std::vector<const CLI::Option*> parsed;
    parsed.reserve(entries_.size());
    for (const Entry& entry : entries_) {
        parsed.push_back(declare(parser, entry.facts));
    }

    // No real argument holds a NUL. An option that takes this last word had no value of its own.
    const std::string end_mark(1, '\0');
    const auto dashes = std::find(words_.begin(), words_.end(), "--");
    std::vector<std::string> reversed{end_mark};
    reversed.insert(reversed.end(), std::make_reverse_iterator(dashes), words_.rend());
    const std::string remedy = fmt::format("{} --help lists the options", info_.name);
    try {
        parser.parse(reversed);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what(), remedy);
    }
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        Entry& entry = entries_[i];
        entry.given = parsed[i]->results();
        if (!entry.given.empty() && entry.given.back() == end_mark) {
            throw UsageError(fmt::format("{} needs a value", entry.facts.long_name()), remedy);
        }
    }

    std::vector<std::string> arguments = parser.remaining();
    std::erase(arguments, end_mark);
    for (const std::string& argument : arguments) {
        refuse_unknown_option(argument);
    }
    if (dashes != words_.end()) {
        arguments.insert(arguments.end(), dashes + 1, words_.end());
    }
    return arguments;
}

void CommandLine::refuse_unknown_option(const std::string& word) const {
    const std::size_t dashes = word.starts_with("--") ? 2 : 1;
    if (!word.starts_with('-') || std::isalpha(static_cast<unsigned char>(word[dashes])) == 0) {
        return;
    }
    const std::string names = long_names(shown_options());
    const auto nearest = nearest_name(word.substr(0, word.find('=')), split_words(names));
    throw UsageError(
        fmt::format("unknown option '{}'", word),
        nearest ? fmt::format("did you mean {}?", *nearest)
                : fmt::format("{} --help lists the options; after --, nothing is an option",
                              info_.name));
}

std::vector<OptionFacts> CommandLine::shown_options() const {
    std::vector<OptionFacts> shown;
    for (const Entry& entry : entries_) {
        if (!entry.facts.hidden) {
            shown.push_back(entry.facts);
        }
    }
    return shown;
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

}  // namespace vfd::cmd
