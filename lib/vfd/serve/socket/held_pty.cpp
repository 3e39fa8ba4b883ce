#include "vfd/serve/socket/held_pty.h"

#include <sys/stat.h>

#include <utility>

#include "vfd/bus/wiring.h"

namespace vfd {

std::optional<HeldPty> HeldPty::at(const std::string& port) {
    return is_pty(port) ? std::optional(HeldPty(port)) : std::nullopt;
}

HeldPty::HeldPty(std::string port) : port_(std::move(port)), link_(last_link_of(port_)) {}

std::optional<HeldPty::LinkIdentity> HeldPty::last_link_of(std::filesystem::path path) {
    constexpr int longest_chain = 40;  // Linux's own limit.
    std::optional<LinkIdentity> last;
    for (int depth = 0; depth < longest_chain; ++depth) {
        struct stat status {};
        if (::lstat(path.c_str(), &status) != 0 || !S_ISLNK(status.st_mode)) {
            break;
        }
        last = {status.st_ino, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
        std::error_code ignored;
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    }
    return last;
}

}  // namespace vfd
