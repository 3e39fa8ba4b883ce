#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vfd::cmd {

/// The group that -h shows, and that --help shows first.
inline constexpr std::string_view common_group = "Common options";
/// The group that every program has, and that is shown last.
inline constexpr std::string_view general_group = "Models, config files and help";

/// All that is said about one option. --help, the man page and the shells' completions are written
/// from it.
struct OptionFacts {
    std::vector<std::string> names;  ///< With their dashes; a short name comes first.
    std::string value_name;          ///< Empty if it takes no value.
    std::string group;
    std::string help;
    std::string details;
    std::string range;                 ///< Of a number, as in "1 to 16".
    std::vector<std::string> choices;  ///< Empty unless these are the only values.
    std::function<std::vector<std::string>()> suggestions;
    bool suggests_displays = false;
    std::vector<std::string> path_patterns;
    std::vector<std::string> file_endings;
    std::string variable;
    std::string config_key;
    std::function<bool()> ignores_config;
    std::vector<std::string> excluded;
    std::string needed;       ///< Another option, without which this one means nothing.
    std::string needed_role;  ///< What that stands for, in words.
    bool repeats = false;
    bool exits = false;
    bool reads_config = false;  ///< Of one that exits.
    bool hidden = false;

    /// False for a key that this program reads but has no option for.
    bool is_option() const { return names.front().starts_with('-'); }

    /// The first name that is not a short one.
    const std::string& long_name() const;

    bool takes_value() const { return !value_name.empty(); }

    /// True if the value's name has FILE or PATH in it.
    bool takes_file() const;

    /// True if the value's name has a comma in it, as in "NAME,...".
    bool takes_list() const;
};

/// What can be added to an option, by calls chained to the CommandLine call that declares it.
class Option {
public:
    explicit Option(OptionFacts& facts) : facts_(&facts) {}

    /// Moves it to the first group, which must leave -h room on one screen.
    Option common() const;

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

    /// Refuses a command line that has this option and one of those.
    Option excludes(std::vector<std::string> others) const;

    /// Refuses a command line that has this option without `other`, as it "is for `role`".
    Option only_for(std::string_view other, std::string_view role) const;

    /// Lets the config file give the value, by the long name without its dashes. That must be in
    /// config_keys.h. A flag gains --no-KEY.
    Option config_key() const;

    /// The same, but the file's value is passed over if `is_overruled`. That is asked when options
    /// and variables have been taken, and no key yet.
    Option config_key_unless(std::function<bool()> is_overruled) const;

    /// For an action whose result depends on the config file. Others work though that is faulty.
    Option reads_config() const;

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
    std::string_view examples;  ///< -h shows the first two lines.
};

}  // namespace vfd::cmd
