#pragma once

#include <functional>
#include <optional>
#include <string>

#include "vfd/serve/client_session.h"
#include "vfd/serve/socket/find_server.h"
#include "vfd/serve/socket/process_hooks.h"

namespace vfd {

/// The server has gone, or has dropped us.
struct ServerGone : LinkError {
    using LinkError::LinkError;
};

/// Carries a session's messages to its server, and to the next one if it is to rejoin.
class ServerConnection {
public:
    struct Hooks {
        ProcessHooks process;
        /// It is given each message from the server, after the session.
        std::function<void(const Message&)> hear;
        /// Looks once for a new server that has room. It may throw.
        std::function<std::optional<FoundServer>()> find_next;
    };

    /// `session` must outlive it. Throws LinkError if the server is too old for the session.
    ServerConnection(ClientSession& session, FoundServer server, std::string port, Hooks hooks);

    /// Waits once. True if `input` can be read, and the session has room for it. Throws what the
    /// server says has failed, or ServerGone; a listener throws ClosedPipe once nobody reads.
    bool await(int input = -1);
    /// Ends the stream, and returns once a server has delivered it all.
    void finish();

private:
    void join(FoundServer server);
    void send_what_is_due();
    void receive();
    void try_to_rejoin();

    ClientSession* session_;
    std::string port_;
    Hooks hooks_;
    std::optional<Channel> channel_;
    Duration lost_at_{};
    Duration next_look_{};
};

}  // namespace vfd
