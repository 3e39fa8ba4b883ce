#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace vfd {

/// Who a process is, as the kernel tells it.
struct User {
    uid_t id = 0;
    std::vector<gid_t> groups;
};

/// Who may open a file to read and write, by its mode, its access list and the folders above it.
/// It can be kept for when the file has gone.
class Access {
public:
    /// Nothing if there is no such file.
    static std::optional<Access> to(const std::string& path);

    bool allows(const User& user) const;

private:
    /// One line of a POSIX access list. A plain mode is three of them.
    struct Rule {
        unsigned tag = 0;
        unsigned rights = 0;
        unsigned id = 0;
    };
    struct PathPermission {
        std::vector<Rule> rules;
        unsigned needed = 0;

        bool allows(const User& user) const;
    };

    static std::optional<PathPermission> permission_at(const std::string& path, unsigned needed);

    std::vector<PathPermission> permissions_;
};

}  // namespace vfd
