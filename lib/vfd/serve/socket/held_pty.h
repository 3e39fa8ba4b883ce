#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <tuple>

namespace vfd {

/// A pty that a server has opened. Unlike an adapter it never comes back: its number goes to the
/// next terminal that anybody opens, which must not be sent a module's commands.
class HeldPty {
public:
    /// Nothing if `port` is no pty.
    static std::optional<HeldPty> at(const std::string& port);

    /// Only a link can be made to lead to a new pty.
    bool is_behind_link() const { return link_.has_value(); }
    /// True while the port is still the very link that led to this pty.
    bool link_remains() const { return last_link_of(port_) == link_; }

private:
    /// A link's inode and the time of its making, which tell it from a new one of the same name.
    using LinkIdentity = std::tuple<ino_t, time_t, long>;

    explicit HeldPty(std::string port);
    static std::optional<LinkIdentity> last_link_of(std::filesystem::path path);

    std::string port_;
    std::optional<LinkIdentity> link_;
};

}  // namespace vfd
