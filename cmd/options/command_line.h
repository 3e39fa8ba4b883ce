#pragma once

#include <chrono>
#include <deque>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "options/config.h"
#include "options/option.h"
#include "vfd/base/duration.h"

namespace vfd::cmd {

/// Thrown when an option such as --help has done all that there is to do.
struct Finished : std::exception {};

/// A program's options. `names` is like "-m,--model"; a name without dashes is no option, but only
/// a config key or variable. `help` is a phrase in lower case, which may end in " (default: ...)".
/// Each call gives an Option, to chain more to. Mistakes throw UsageError.
class CommandLine {
public:
    using Take = std::function<void(const std::string&)>;

    CommandLine(const ProgramInfo& info, std::vector<std::string> words);

    /// Heads the options that are declared from here on. Groups are shown in the order in which
    /// they are first named, between `common_group` and `general_group`.
    void group(std::string_view title) { groups_.emplace_back(title); }

    /// One that is already declared, to chain more to. `name` is a long name, such as "--baud".
    Option named(std::string_view name);

    Option flag(std::string_view names, bool& value, std::string_view help);

    /// `take` is called for each use of the option. Its UsageErrors get the option's name.
    Option option(std::string_view names, std::string_view value_name, Take take,
                  std::string_view help);

    /// An option that does something else instead, once all the others are taken.
    Option action(std::string_view names, std::function<void()> act, std::string_view help);

    template <class Value>
    Option text(std::string_view names, std::string_view value_name, Value& value,
                std::string_view help) {
        return option(
            names, value_name, [&value](const std::string& word) { value = word; }, help);
    }

    template <class Value>
    Option integer(std::string_view names, std::string_view value_name, Value& value, int least,
                   int most, std::string_view help) {
        option(
            names, value_name,
            [&value, least, most](const std::string& word) {
                value = integer_between(word, least, most);
            },
            help);
        return give_range(least, most);
    }

    template <class Value>
    Option real(std::string_view names, std::string_view value_name, Value& value, double least,
                double most, std::string_view help) {
        option(
            names, value_name,
            [&value, least, most](const std::string& word) {
                value = real_between(word, least, most);
            },
            help);
        return give_range(least, most);
    }

    /// A number of `Unit`s, as a Duration.
    template <class Unit = std::chrono::seconds, class Value>
    Option duration(std::string_view names, std::string_view value_name, Value& value, double least,
                    double most, std::string_view help) {
        option(
            names, value_name,
            [&value, least, most](const std::string& word) {
                value = std::chrono::round<Duration>(Unit(1) * real_between(word, least, most));
            },
            help);
        return give_range(least, most);
    }

    /// Where neighbouring words have one value, only the first is shown and offered.
    template <class Value>
    Option choice(std::string_view names, std::string_view value_name, Value& value,
                  const std::vector<std::pair<std::string_view, Value>>& choices,
                  std::string_view help) {
        std::vector<std::string_view> words;
        std::vector<std::string_view> shown;
        for (std::size_t i = 0; i < choices.size(); ++i) {
            words.push_back(choices[i].first);
            if (i == 0 || choices[i].second != choices[i - 1].second) {
                shown.push_back(choices[i].first);
            }
        }
        option(
            names, value_name,
            [&value, choices, words, shown](const std::string& word) {
                value = choices[index_among(word, words, shown)].second;
            },
            help);
        return give_choices(shown);
    }

    /// Takes each option from the command line, else its variable, else the config file, and gives
    /// the other arguments. Throws Finished after an action.
    std::vector<std::string> parse();

    // The next three are for the code that turns the parsed options into plain data.

    /// True if the option is on the command line, and is not a flag that is turned off there.
    bool is_typed(std::string_view name) const;

    /// True if the command line or a variable gives its value, whatever that is.
    bool is_stated(std::string_view name) const;

    /// Where the value was given, to begin a message: "--baud", "VFD_BAUD" or "FILE:LINE: baud".
    std::string place_of(std::string_view name) const;

    /// After parse(), and for Option::config_key_unless().
    const Config& config() const { return config_; }

    static int integer_between(const std::string& word, int least, int most);
    static double real_between(const std::string& word, double least, double most);

private:
    enum class Origin { Default, Config, Variable, CommandLine };

    struct Given {
        std::string value;
        std::string place;
    };

    struct Entry {
        OptionFacts facts;
        Take take;
        Origin origin = Origin::Default;
        std::vector<Given> given;
    };

    static std::size_t index_among(const std::string& word,
                                   const std::vector<std::string_view>& words,
                                   const std::vector<std::string_view>& shown);
    /// These two add to the option that was declared last.
    Option give_range(double least, double most);
    Option give_choices(const std::vector<std::string_view>& words);

    void add_standard_options();
    /// Fills in each entry's `given`, and returns the other arguments.
    std::vector<std::string> sort_words();
    void read_variables();
    void read_config();
    void take_values(Origin origin) const;
    void check_combinations() const;
    const Entry* find_entry(std::string_view name) const;
    std::size_t index_of(std::string_view name) const;
    /// "--no-KEY" for a flag that is a config key, unless the program declares that itself.
    std::optional<std::string> added_opposite(const OptionFacts& option) const;
    void refuse_unknown_option(const std::string& word) const;
    /// In their groups.
    std::vector<OptionFacts> shown_options() const;

    ProgramInfo info_;
    std::vector<std::string> words_;
    std::deque<Entry> entries_;  ///< A deque, so that an Option stays valid as others are added.
    std::vector<std::string> groups_{std::string(common_group)};  ///< Each call of group().
    std::function<void()> chosen_action_;
    bool action_reads_config_ = false;
    std::string config_path_;
    std::string display_;
    Config config_;
};

}  // namespace vfd::cmd
