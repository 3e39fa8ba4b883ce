#pragma once

#include <deque>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "options/config_file.h"
#include "options/option.h"

namespace vfd::cmd {

/// Thrown when an option such as --help has done all that there is to do.
struct Finished : std::exception {};

/// Where an option's value came from. Each beats those before it.
enum class Origin { Default, Config, Variable, CommandLine };

/// A program's options. `names` is like "-m,--model". `help` is a phrase in lower case, which may
/// end in " (default: ...)". Each call gives an Option, to chain more to. Mistakes throw
/// UsageError.
class CommandLine {
public:
    using Take = std::function<void(const std::string&)>;

    CommandLine(const ProgramInfo& info, std::vector<std::string> words);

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

    /// After parse(). `name` is a long name, such as "--baud".
    Origin origin_of(std::string_view name) const;

    /// Where the value was given, to begin a message: "--baud", "VFD_BAUD" or "FILE:LINE: baud".
    std::string place_of(std::string_view name) const;

    /// After parse().
    const ConfigFile& config() const { return config_; }

    static int integer_between(const std::string& word, int least, int most);
    static double real_between(const std::string& word, double least, double most);

private:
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
    const Entry* find_entry(std::string_view name) const;
    const Entry& entry_named(std::string_view name) const;
    /// "--no-KEY" for a flag that is a config key, unless the program declares that itself.
    std::optional<std::string> added_opposite(const OptionFacts& option) const;
    void refuse_unknown_option(const std::string& word) const;
    std::vector<OptionFacts> shown_options() const;

    ProgramInfo info_;
    std::vector<std::string> words_;
    std::deque<Entry> entries_;  ///< A deque, so that an Option stays valid as others are added.
    std::function<void()> chosen_action_;
    std::string config_path_;
    std::string display_;
    ConfigFile config_{usual_config_path()};
};

}  // namespace vfd::cmd
