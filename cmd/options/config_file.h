#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/input_file.h"

namespace vfd::cmd {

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

/// Lines of KEY = VALUE, at the top and in [NAME] sections.
struct ConfigFile {
    std::string name;
    std::vector<std::string> sections;
    std::vector<ConfigEntry> entries;

    /// The key's lines in that section, or at the top for "".
    std::vector<ConfigEntry> find(std::string_view section, std::string_view key) const;
    bool has_section(std::string_view section) const;
};

/// Throws UsageError, which names the line.
ConfigFile read_config_file(ByteSource& source);

}  // namespace vfd::cmd
