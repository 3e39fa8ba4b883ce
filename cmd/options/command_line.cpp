#include "options/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <stdexcept>

#include "common/console.h"
#include "options/help_text.h"
#include "options/templates.h"
#include "vfd/base/input_file.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

namespace vfd::cmd {
namespace {

/// CLI11 gives "true" for a flag that stands alone, and "false" for its opposite.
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

const CLI::Option* declare(CLI::App& parser, const OptionFacts& option,
                           const std::optional<std::string>& opposite) {
    std::string names = fmt::to_string(fmt::join(option.names, ","));
    if (opposite) {
        names += ",!" + *opposite;
    }
    CLI::Option* declared =
        option.takes_value() ? parser.add_option(names) : parser.add_flag(names);
    return declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

}  // namespace

CommandLine::CommandLine(const ProgramInfo& info, std::vector<std::string> words)
    : info_(info), words_(std::move(words)) {}

Option CommandLine::named(std::string_view name) {
    return Option(entries_[index_of(name)].facts);
}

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
    entry.facts.group = groups_.back();
    entry.facts.help = help;
    entry.take = std::move(take);
    return Option(entry.facts);
}

Option CommandLine::action(std::string_view names, std::function<void()> act,
                           std::string_view help) {
    const Option added = option(
        names, "",
        [this, act = std::move(act), index = entries_.size()](const std::string& word) {
            if (yes_or_no(word)) {
                chosen_action_ = act;
                action_reads_config_ = entries_[index].facts.reads_config;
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
    group(general_group);
    text("--display", "NAME", display_, "use the config file's section [NAME]")
        .variable("VFD_DISPLAY");
    entries_.back().facts.suggests_displays = true;
    text("--config", "FILE", config_path_,
         "read this config file alone (default: ~/.config/vfd/config over /etc/vfd/config)")
        .details("If `XDG_CONFIG_HOME` is set, that stands for ~/.config.")
        .variable("VFD_CONFIG");
    action(
        "-h", [this] { print(short_help(info_, shown_options())); }, "show the common options");
    action(
        "--help", [this] { print(full_help(info_, shown_options())); },
        "show all the options, with examples");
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
    const auto list_displays = [this] {
        const Config config = Config::load(config_path_);
        for (const std::string_view section : config.sections()) {
            print(printable(section) + "\n");
        }
    };
    action("--complete-display", list_displays, "list the config's sections, for the shells");
    entries_.back().facts.hidden = true;
}

std::vector<std::string> CommandLine::parse() {
    add_standard_options();
    std::vector<std::string> arguments = sort_words();
    take_values(Origin::CommandLine);
    read_variables();
    take_values(Origin::Variable);
    if (!chosen_action_ || action_reads_config_) {
        read_config();
        take_values(Origin::Config);
    }
    if (chosen_action_) {
        chosen_action_();
        throw Finished();
    }
    check_combinations();
    return arguments;
}

void CommandLine::read_variables() {
    for (Entry& entry : entries_) {
        const std::string& variable = entry.facts.variable;
        if (entry.origin != Origin::Default || variable.empty()) {
            continue;
        }
        if (const std::string_view value = environment(variable.c_str()); !value.empty()) {
            entry.origin = Origin::Variable;
            entry.given.push_back({std::string(value), variable});
        }
    }
}

void CommandLine::read_config() {
    if (config_path_ == "-") {
        throw UsageError(place_of("--config") + ": standard input cannot be the config file");
    }
    config_ = Config::load(config_path_);
    if (!display_.empty()) {
        config_.choose_section(display_, place_of("--display"));
    }
    // A program without such an option must still see the same files as the others in its pipeline.
    const auto stated = [this](std::string_view name, const char* variable) {
        const Entry* entry = find_entry(name);
        return entry != nullptr && !entry->given.empty() ? entry->given.back().value
                                                         : std::string(environment(variable));
    };
    config_.keep_to_display(stated("--model", "VFD_MODEL"), stated("--port", "VFD_PORT"));
    for (Entry& entry : entries_) {
        const std::string& key = entry.facts.config_key;
        if (key.empty() || entry.origin != Origin::Default ||
            (entry.facts.ignores_config && entry.facts.ignores_config())) {
            continue;
        }
        for (const ConfigEntry& line : config_.find(key)) {
            if (!entry.facts.repeats) {
                entry.given.clear();
            }
            entry.origin = Origin::Config;
            entry.given.push_back({entry.facts.takes_file() ? line.path() : line.value,
                                   fmt::format("{}: {}", line.place, key)});
        }
    }
}

void CommandLine::take_values(Origin origin) const {
    for (const Entry& entry : entries_) {
        if (entry.origin != origin) {
            continue;
        }
        for (const Given& given : entry.given) {
            try {
                entry.take(given.value);
            } catch (const UsageError& error) {
                // A key that is only read here is left for the program that has the option to
                // refuse.
                if (entry.facts.is_option()) {
                    throw UsageError(fmt::format("{}: {}", given.place, error.what()),
                                     error.remedy());
                }
            }
        }
    }
}

void CommandLine::check_combinations() const {
    for (const Entry& entry : entries_) {
        const OptionFacts& option = entry.facts;
        if (!is_typed(option.long_name())) {
            continue;
        }
        for (const std::string& other : option.excluded) {
            if (is_typed(other)) {
                throw UsageError(
                    fmt::format("{} and {} do not go together", option.long_name(), other));
            }
        }
        if (!option.needed.empty() && !is_typed(option.needed)) {
            throw UsageError(fmt::format("{} is for {}", option.long_name(), option.needed_role),
                             fmt::format("give it to {} {}", info_.name, option.needed));
        }
    }
}

const CommandLine::Entry* CommandLine::find_entry(std::string_view name) const {
    const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
        return entry.facts.long_name() == name;
    });
    return found == entries_.end() ? nullptr : &*found;
}

std::size_t CommandLine::index_of(std::string_view name) const {
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        if (entries_[index].facts.long_name() == name) {
            return index;
        }
    }
    throw std::logic_error(fmt::format("{} has no option {}", info_.name, name));
}

bool CommandLine::is_typed(std::string_view name) const {
    const Entry& entry = entries_[index_of(name)];
    return entry.origin == Origin::CommandLine &&
           (entry.facts.takes_value() || yes_or_no(entry.given.back().value));
}

bool CommandLine::is_stated(std::string_view name) const {
    return entries_[index_of(name)].origin > Origin::Config;
}

std::string CommandLine::place_of(std::string_view name) const {
    const Entry& entry = entries_[index_of(name)];
    return entry.given.empty() ? std::string(name) : entry.given.back().place;
}

std::optional<std::string> CommandLine::added_opposite(const OptionFacts& option) const {
    std::string opposite = "--no-" + option.config_key;
    if (option.takes_value() || !option.is_option() || option.config_key.empty() ||
        option.config_key.starts_with("no-") || find_entry(opposite) != nullptr) {
        return std::nullopt;
    }
    return opposite;
}

std::vector<std::string> CommandLine::sort_words() {
    CLI::App parser;
    parser.set_help_flag();
    // As extras, other arguments stay as typed: CLI11 would split "[a,b]" into a list.
    parser.allow_extras();
    std::vector<const CLI::Option*> parsed;
    parsed.reserve(entries_.size());
    for (const Entry& entry : entries_) {
        parsed.push_back(entry.facts.is_option()
                             ? declare(parser, entry.facts, added_opposite(entry.facts))
                             : nullptr);
    }

    // No real argument holds a NUL, so it can stand for a value that is missing: at the end, and
    // after "--port=", where CLI11 would take the next word.
    const std::string no_value(1, '\0');
    const auto dashes = std::find(words_.begin(), words_.end(), "--");
    std::vector<std::string> reversed{no_value};
    reversed.insert(reversed.end(), std::make_reverse_iterator(dashes), words_.rend());
    for (std::string& word : reversed) {
        if (word.starts_with("--") && word.find('=') == word.size() - 1) {
            word += no_value;
        }
    }
    const std::string remedy = fmt::format("{} --help lists the options", info_.name);
    try {
        parser.parse(reversed);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what(), remedy);
    }
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        Entry& entry = entries_[i];
        if (parsed[i] == nullptr) {
            continue;
        }
        for (const std::string& value : parsed[i]->results()) {
            if (value == no_value) {
                throw UsageError(fmt::format("{} needs a value", entry.facts.long_name()), remedy);
            }
            entry.origin = Origin::CommandLine;
            entry.given.push_back({value.substr(0, value.find(no_value)), entry.facts.long_name()});
        }
    }

    std::vector<std::string> arguments = parser.remaining();
    std::erase(arguments, no_value);
    for (std::string& argument : arguments) {
        std::erase(argument, no_value.front());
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
        if (const auto opposite = added_opposite(entry.facts)) {
            shown.push_back({.names = {*opposite},
                             .group = entry.facts.group,
                             .help = "turn off " + entry.facts.long_name()});
        }
    }
    std::ranges::stable_sort(shown, {}, [this](const OptionFacts& option) {
        const auto place = option.group == general_group ? groups_.end()
                                                         : std::ranges::find(groups_, option.group);
        return place - groups_.begin();
    });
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
