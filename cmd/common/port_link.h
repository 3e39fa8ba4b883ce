#pragma once

#include <string>

namespace vfd::cmd {

/// A symbolic link to the pty, for as long as this lives. It replaces only a link that leads
/// nowhere or to that same pty, as one left by an earlier run does.
class PortLink {
public:
    /// Throws InputError.
    PortLink(std::string path, std::string target);
    PortLink(const PortLink&) = delete;
    PortLink& operator=(const PortLink&) = delete;
    ~PortLink();

private:
    bool leads_to_target() const;

    std::string path_;
    std::string target_;
};

}  // namespace vfd::cmd
