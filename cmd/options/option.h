#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vfd::cmd {

/// All that is said about one option. --help, the man page and the shells' completions are written
/// from it.
struct OptionFacts {
    std::vector<std::string> names;  ///< With their dashes; a short name comes first.
    std::string value_name;          ///< Empty if it takes no value.
    std::string help;
    std::string details;
    std::string range;                 ///< Of a number, as in "1 to 16".
    std::vector<std::string> choices;  ///< Empty unless these are the only values.
    std::function<std::vector<std::string>()> suggestions;
    std::vector<std::string> path_patterns;
    std::vector<std::string> file_endings;
    std::string variable;
    std::string config_key;
    bool repeats = false;
    bool exits = false;
    bool hidden = false;

    /// The first name with two dashes.
    const std::string& long_name() const;

    bool takes_value() const { return !value_name.empty(); }

    /// True if the value's name has FILE or PATH in it.
    bool takes_file() const;
};

/// What can be added to an option, by calls chained to the CommandLine call that declares it.
class Option {
public:
    explicit Option(OptionFacts& facts) : facts_(&facts) {}

    /// Sentences that follow the help text in the man page. `Words in backticks` and --options are
    /// set in bold, and the name of the value in italics.
    Option details(std::string_view sentences) const;

    /// Values for the shells to offer. Others are still allowed.
    Option suggests(std::vector<std::string> values) const;

    /// The same, for a list that is too slow to make on every run.
    Option suggests_from(std::function<std::vector<std::string>()> list) const;

    template <class Names>
    Option suggests_all(const Names& names) const {
        return suggests(std::vector<std::string>(names.begin(), names.end()));
    }

    /// Offers the paths that match these shell patterns, such as "/dev/ttyUSB*".
    Option suggests_paths(std::vector<std::string> patterns) const;

    /// Prefers files with these endings, such as "bdf", where the shell can.
    Option suggests_files(std::vector<std::string> endings) const;

    /// Says that each use adds to the earlier ones.
    Option repeats() const;

    /// Lets the config file give the value. `key` is the long name without its dashes, and must be
    /// a string literal in a .cpp file, where the build finds it. A flag gains --no-KEY.
    Option config_key(std::string_view key) const;

    /// Lets an environment variable give the value.
    Option variable(std::string_view name) const;

private:
    OptionFacts* facts_;
};

struct ProgramInfo {
    std::string_view name;
    /// What follows the options in the usage line. The shells complete a FILE or a SCRIPT as a
    /// file, and a COMMAND as a command.
    std::string_view arguments;
    std::string_view summary;
    std::string_view examples;
};

}  // namespace vfd::cmd
