#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "vfd/serve/socket/channel.h"
#include "vfd/serve/socket/process_hooks.h"

namespace vfd {

/// A server that has let us in.
struct FoundServer {
    Channel channel;
    std::map<std::string, std::string> terms;  ///< Its options' values, by their long names.

    std::string term(const std::string& name) const {
        return terms.contains(name) ? terms.at(name) : "none";
    }
};

bool has_server(const std::string& port);

/// Nothing if `port` has no server. If that has no room, it is tried again until `deadline`.
/// Throws LinkError if it will not have us.
std::optional<FoundServer> greet_server(const std::string& port, Duration deadline,
                                        const std::function<void(const std::string&)>& warn);

/// The server has gone, or has dropped us.
struct ServerGone : LinkError {
    using LinkError::LinkError;
};

/// A client's end of its connection to a server. Whenever it waits it also hears the server, and
/// throws what that says has failed, or ServerGone.
class ClientSession {
public:
    /// `hear` is given the server's warnings, replies and snapshot. A listener throws ClosedPipe
    /// once standard output is closed.
    ClientSession(Channel channel, std::string port, const Request& request, ProcessHooks hooks,
                  std::function<void(const Message&)> hear);

    void send_data(ByteSpan bytes);
    /// Says that the input has nothing more for now.
    void pause() { send({Message::Kind::Pause}); }
    /// Returns once the server has delivered it all.
    void finish();

    /// Waits once. True if `descriptor` is ready.
    bool await(int descriptor = -1, short events = POLLIN);
    /// True once the first EEPROM write may have gone.
    bool is_storing() const { return is_storing_; }

private:
    void send(const Message& message);
    void take(const Message& message);

    Channel channel_;
    std::string port_;
    Request request_;
    ProcessHooks hooks_;
    std::function<void(const Message&)> hear_;
    bool is_done_ = false;
    bool is_storing_ = false;
};

}  // namespace vfd
