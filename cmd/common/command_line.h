#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace vfd::cmd {

struct ProgramInfo {
    std::string_view name;
    std::string_view arguments;  ///< What follows the options in the usage line.
    std::string_view summary;
    std::string_view examples;
};

/// Thrown when an option such as --help has done all that there is to do.
struct Finished : std::exception {};

/// A program's options. `names` is like "-m,--model". Mistakes throw UsageError.
class CommandLine {
public:
    using Take = std::function<void(const std::string&)>;

    CommandLine(const ProgramInfo& info, std::vector<std::string> words);

    void flag(std::string_view names, bool& value, std::string_view help);

    /// `take` is called for each use of the option. Its UsageErrors get the option's name.
    void option(std::string_view names, std::string_view value_name, Take take,
                std::string_view help);

    /// An option that does something else instead, once all the others are taken.
    void action(std::string_view names, std::function<void()> act, std::string_view help);

    template <class Value>
    void text(std::string_view names, std::string_view value_name, Value& value,
              std::string_view help) {
        option(
            names, value_name, [&value](const std::string& word) { value = word; }, help);
    }

    template <class Value>
    void integer(std::string_view names, std::string_view value_name, Value& value, int least,
                 int most, std::string_view help) {
        option(
            names, value_name,
            [&value, least, most](const std::string& word) {
                value = integer_between(word, least, most);
            },
            help);
    }

    template <class Value>
    void real(std::string_view names, std::string_view value_name, Value& value, double least,
              double most, std::string_view help) {
        option(
            names, value_name,
            [&value, least, most](const std::string& word) {
                value = real_between(word, least, most);
            },
            help);
    }

    /// Where several words have one value, the help shows the first.
    template <class Value>
    void choice(std::string_view names, std::string_view value_name, Value& value,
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
            with_choices(help, shown));
    }

    /// Takes the options, and gives the other arguments. Throws Finished after an action.
    std::vector<std::string> parse();

    static int integer_between(const std::string& word, int least, int most);
    static double real_between(const std::string& word, double least, double most);

private:
    struct Option {
        std::string names;
        std::string value_name;  ///< Empty for a flag or an action.
        std::string help;
        Take take;
        std::function<void()> act;
    };

    static std::size_t index_among(const std::string& word,
                                   const std::vector<std::string_view>& words,
                                   const std::vector<std::string_view>& shown);
    static std::string with_choices(std::string_view help,
                                    const std::vector<std::string_view>& words);
    void refuse_unknown_option(const std::string& word) const;
    std::string help() const;

    ProgramInfo info_;
    std::vector<std::string> words_;
    std::vector<Option> options_;
};

}  // namespace vfd::cmd
