#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "options/config_file.h"

namespace vfd::cmd {

/// The user's config file over the system's, as they apply to one display. Mistakes throw
/// UsageError.
class Config {
public:
    Config() = default;
    Config(ConfigFile user, ConfigFile system);

    /// Reads the file at `path` alone or, if that is empty, the two usual ones where they exist.
    static Config load(const std::string& path);

    /// Makes that section's keys beat those at the top. `asker` is the option or variable.
    void choose_section(const std::string& section, std::string_view asker);

    /// Passes over a file that is about another display, so that its rate or wiring is not taken
    /// for this one's. The arguments are from options or variables, and may be empty.
    void keep_to_display(const std::string& model, const std::string& port);

    /// The key's lines in the first place that has any: the user's section, the system's section,
    /// the top of the user's file, the top of the system's.
    std::vector<ConfigEntry> find(std::string_view key) const;

    /// Of the file that the user would edit.
    const std::string& name() const { return user_.name; }
    std::vector<std::string_view> sections() const;
    /// Empty if there is none.
    const std::string& chosen_section() const { return section_; }

private:
    ConfigFile user_;
    ConfigFile system_;
    std::string section_;
};

}  // namespace vfd::cmd
