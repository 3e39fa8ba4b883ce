#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "vfd/serve/socket/channel.h"

namespace vfd {

/// The sockets by which clients find the server of a port.
class ListenSockets {
public:
    /// Throws PortUnavailable if the port has a server.
    explicit ListenSockets(std::string port);

    /// Opens one for each name that the port has now, and closes the others. Throws
    /// PortUnavailable if another server has one of them.
    void follow_port();
    /// Leaves only those that have the port's name as it was given.
    void close_device_sockets();
    void close_all() { listeners_.clear(); }

    const std::string& port() const { return port_; }
    std::vector<int> descriptors() const;
    /// The next client whose user may open the port. Others are told why not.
    std::optional<Channel> admit();
    /// Lets a client tell whether this is its own device.
    void add_identity(Message& greeting) const;

private:
    bool may_join(const User& user);

    std::string port_;
    std::map<std::string, Listener> listeners_;
    std::optional<Access> access_;  ///< As the port was last seen.
};

}  // namespace vfd
