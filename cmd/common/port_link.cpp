#include "common/port_link.h"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "vfd/base/error.h"

namespace vfd::cmd {

PortLink::PortLink(std::string path, std::string target)
    : path_(std::move(path)), target_(std::move(target)) {
    if (leads_to_target() || ::access(path_.c_str(), F_OK) != 0) {
        ::unlink(path_.c_str());
    }
    if (::symlink(target_.c_str(), path_.c_str()) != 0) {
        throw InputError(fmt::format("{}: cannot make the link: {}", path_, system_message()),
                         "choose another path, or remove what is there");
    }
}

PortLink::~PortLink() {
    if (leads_to_target()) {
        ::unlink(path_.c_str());
    }
}

bool PortLink::leads_to_target() const {
    std::error_code ignored;
    return std::filesystem::read_symlink(path_, ignored) == target_;
}

}  // namespace vfd::cmd
