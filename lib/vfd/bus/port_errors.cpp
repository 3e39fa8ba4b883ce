#include "vfd/bus/port_errors.h"

#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>

namespace vfd {

std::optional<FileGroup> group_of_file(const std::string& path) {
    struct stat status {};
    const group* owner = ::stat(path.c_str(), &status) == 0 ? ::getgrgid(status.st_gid) : nullptr;
    if (owner == nullptr) {
        return std::nullopt;
    }
    return FileGroup{owner->gr_name, (status.st_mode & S_IRGRP) != 0 && status.st_gid != 0};
}

LinkError forbidden_port(const std::string& path, const std::optional<FileGroup>& group,
                         const std::string& otherwise) {
    if (!group) {
        return LinkError(fmt::format("{}: permission denied", path), otherwise);
    }
    const std::string cause =
        fmt::format("{}: permission denied: the port belongs to the group '{}'", path, group->name);
    if (!group->is_worth_joining) {
        return LinkError(cause, otherwise);
    }
    return LinkError(
        cause,
        fmt::format(
            "join it with 'sudo usermod -aG {0} $USER', then log in again\n"
            "for a systemd unit, add SupplementaryGroups={0} with 'sudo systemctl edit UNIT'",
            group->name));
}

}  // namespace vfd
