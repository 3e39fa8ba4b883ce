#pragma once

#include <optional>
#include <string>

#include "vfd/bus/bus.h"

namespace vfd {

/// The group that owns a file.
struct FileGroup {
    std::string name;
    bool is_worth_joining = false;  ///< It has access, and is not root's.
};

std::optional<FileGroup> group_of_file(const std::string& path);

/// For a port that may not be opened. `otherwise` is the remedy when joining its group is none.
LinkError forbidden_port(const std::string& path, const std::optional<FileGroup>& group,
                         const std::string& otherwise);

}  // namespace vfd
