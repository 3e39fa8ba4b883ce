#include "vfd/serve/socket/access.h"

#include <linux/posix_acl.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <algorithm>
#include <filesystem>

#include "vfd/base/bytes.h"

namespace vfd {

std::optional<Access::PathPermission> Access::permission_at(const std::string& path,
                                                            unsigned needed) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) {
        return std::nullopt;
    }
    // The attribute is a version number, then for each rule a tag, its rights and an id.
    constexpr std::size_t header_size = 4;
    constexpr std::size_t rule_size = 8;
    constexpr std::size_t most_rules = 256;
    Bytes list(header_size + most_rules * rule_size);
    const ssize_t size =
        ::getxattr(path.c_str(), "system.posix_acl_access", list.data(), list.size());
    list.resize(std::max<ssize_t>(size, 0));

    PathPermission permission{.needed = needed};
    for (std::size_t at = header_size; at + rule_size <= list.size(); at += rule_size) {
        permission.rules.push_back({read_unsigned(list, at, 2, false),
                                    read_unsigned(list, at + 2, 2, false),
                                    read_unsigned(list, at + 4, 4, false)});
    }
    if (permission.rules.empty()) {
        permission.rules = {{ACL_USER_OBJ, (status.st_mode & S_IRWXU) >> 6},
                            {ACL_GROUP_OBJ, (status.st_mode & S_IRWXG) >> 3},
                            {ACL_OTHER, status.st_mode & S_IRWXO}};
    }
    for (Rule& rule : permission.rules) {
        if (rule.tag == ACL_USER_OBJ) {
            rule.id = status.st_uid;
        } else if (rule.tag == ACL_GROUP_OBJ) {
            rule.id = status.st_gid;
        }
    }
    return permission;
}

std::optional<Access> Access::to(const std::string& path) {
    std::error_code failure;
    std::filesystem::path place = std::filesystem::canonical(path, failure);
    Access access;
    for (unsigned needed = ACL_READ | ACL_WRITE;; needed = ACL_EXECUTE) {
        const std::optional<PathPermission> permission = permission_at(place, needed);
        if (failure || !permission) {
            return std::nullopt;
        }
        access.permissions_.push_back(*permission);
        if (!place.has_relative_path()) {
            return access;
        }
        place = place.parent_path();
    }
}

/// The rules come in the order in which they count: the owner, users, groups, the mask, others.
bool Access::PathPermission::allows(const User& user) const {
    const auto mask = std::ranges::find(rules, ACL_MASK, &Rule::tag);
    const auto grants = [&](const Rule& rule) { return (rule.rights & needed) == needed; };
    const bool mask_grants = mask == rules.end() || grants(*mask);
    bool is_in_a_group = false;
    for (const Rule& rule : rules) {
        if ((rule.tag == ACL_USER_OBJ || rule.tag == ACL_USER) && rule.id == user.id) {
            return grants(rule) && (rule.tag == ACL_USER_OBJ || mask_grants);
        }
        if ((rule.tag == ACL_GROUP_OBJ || rule.tag == ACL_GROUP) &&
            std::ranges::count(user.groups, rule.id) > 0) {
            if (grants(rule)) {
                return mask_grants;
            }
            is_in_a_group = true;
        }
        if (rule.tag == ACL_OTHER) {
            return !is_in_a_group && grants(rule);
        }
    }
    return false;
}

bool Access::allows(const User& user) const {
    return user.id == 0 || std::ranges::all_of(permissions_, [&](const PathPermission& permission) {
               return permission.allows(user);
           });
}

}  // namespace vfd
