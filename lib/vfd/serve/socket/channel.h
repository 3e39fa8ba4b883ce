#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "vfd/base/descriptor.h"
#include "vfd/serve/message.h"
#include "vfd/serve/socket/access.h"

// A server listens on abstract Unix sockets that are named after its port. They are found without
// any variable or folder, and they vanish with the process, however it ends.

namespace vfd {

/// One end of a connection between a server and a client. No call waits.
class Channel {
public:
    explicit Channel(Descriptor socket);

    static std::pair<Channel, Channel> make_pair();
    /// Nothing if no server has that name.
    static std::optional<Channel> connect(const std::string& name);

    /// False if there is no room, or the other end has gone.
    bool send(const Message& message) const;
    /// Nothing if none has come. A malformed one closes the channel.
    std::optional<Message> receive();
    /// True once receive() has found the end.
    bool is_closed() const { return is_closed_; }

    User peer() const;
    pid_t peer_process() const;
    int descriptor() const { return socket_.get(); }

private:
    Descriptor socket_;
    bool is_closed_ = false;
};

class Listener {
public:
    /// Nothing if the name is taken.
    static std::optional<Listener> claim(const std::string& name);

    /// Nothing if nobody is waiting.
    std::optional<Channel> accept() const;
    int descriptor() const { return socket_.get(); }

private:
    explicit Listener(Descriptor socket) : socket_(std::move(socket)) {}

    Descriptor socket_;
};

/// Tells systemd that clients can now join, at the socket that NOTIFY_SOCKET names, if any.
void announce_readiness(std::string_view path);

}  // namespace vfd
