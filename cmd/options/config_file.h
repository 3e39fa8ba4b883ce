#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/input_file.h"

namespace vfd::cmd {

/// The keys of all six programs. The build collects them from the calls to Option::config_key.
std::span<const std::string_view> all_config_keys();

/// Where the config file is, unless the user names another.
std::string usual_config_path();

struct ConfigEntry {
    std::string section;  ///< Empty at the top of the file.
    std::string key;      ///< As the option spells it.
    std::string value;    ///< Without quotes or comment.
    /// What follows an unquoted value from a '#' that touches it: a comment, or the rest of a path.
    std::string from_hash;
    std::string place;  ///< "FILE:LINE".

    /// The value, for an option that takes a path.
    std::string path() const;
};

/// Lines of KEY = VALUE, at the top and in [NAME] sections. Mistakes throw UsageError.
class ConfigFile {
public:
    /// For a file that does not exist.
    explicit ConfigFile(std::string name) : name_(std::move(name)) {}
    explicit ConfigFile(ByteSource& source);

    /// Makes that section's keys beat those at the top. `asker` is the option or variable.
    void choose_section(const std::string& section, std::string_view asker);

    /// The key's lines in the chosen section or, if it has none, at the top.
    std::vector<ConfigEntry> find(std::string_view key) const;

    const std::string& name() const { return name_; }
    std::vector<std::string_view> sections() const { return {sections_.begin(), sections_.end()}; }

private:
    std::string name_;
    std::vector<std::string> sections_;
    std::vector<ConfigEntry> entries_;
    std::string chosen_section_;
};

}  // namespace vfd::cmd
