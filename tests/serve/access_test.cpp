#include "vfd/serve/socket/access.h"

#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "support/values.h"

namespace vfd::test {
namespace {

/// A file that stands for a port, in a folder of its own that anybody may enter.
struct PortFile {
    std::string folder = "/tmp/vfd-access-XXXXXX";
    std::string path;

    PortFile() {
        REQUIRE(::mkdtemp(folder.data()) != nullptr);
        ::chmod(folder.c_str(), 0755);
        path = folder + "/port";
        std::ofstream{path};
    }
    PortFile(const PortFile&) = delete;
    PortFile& operator=(const PortFile&) = delete;
    ~PortFile() { std::filesystem::remove_all(folder); }

    bool allows(const User& user) const { return Access::to(path).value().allows(user); }
};

const User stranger{.id = 61001, .groups = {61001}};

TEST_CASE("a port's mode and its folders say who may open it") {
    const PortFile port;
    const User member{.id = 61002, .groups = {61002, ::getegid()}};
    ::chmod(port.path.c_str(), 0660);
    CHECK(port.allows({.id = ::geteuid()}));
    CHECK(port.allows(member));
    CHECK(!port.allows(stranger));
    ::chmod(port.path.c_str(), 0646);
    CHECK(!port.allows(member));
    CHECK(port.allows(stranger));
    ::chmod(port.folder.c_str(), 0700);
    CHECK(!port.allows(stranger));
    CHECK(port.allows({.id = 0}));
    CHECK(!Access::to(port.path + "-gone"));
}

TEST_CASE("so does an access list, such as a desktop login gets") {
    const PortFile port;
    const auto set_list = [&](std::string_view mask) {
        // Version 2, then the owner, user 61001, the group, the mask and others.
        const Bytes list =
            hex("02000000 0100 0600 FFFFFFFF 0200 0600 49EE0000 0400 0000 FFFFFFFF "
                "1000 " +
                std::string(mask) + " FFFFFFFF 2000 0000 FFFFFFFF");
        return ::setxattr(port.path.c_str(), "system.posix_acl_access", list.data(), list.size(),
                          0) == 0;
    };
    if (!set_list("0600")) {
        MESSAGE("skipped: this file system has no access lists");
        return;
    }
    CHECK(port.allows(stranger));
    CHECK(!port.allows({.id = 61002, .groups = {::getegid()}}));
    REQUIRE(set_list("0400"));
    CHECK(!port.allows(stranger));
}

}  // namespace
}  // namespace vfd::test
