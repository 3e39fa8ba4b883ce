#pragma once

#include <map>

#include "common/stop_signal.h"
#include "send/input.h"
#include "send/serve_socket.h"

namespace vfd::cmd {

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
                                        const Console& console);

/// The server has gone, or has dropped us.
struct ServerGone : LinkError {
    using LinkError::LinkError;
};

/// One run of vfd-send through a server.
class ClientSession {
public:
    /// `model` and `console` must outlive it.
    ClientSession(Channel channel, std::string port, const Model& model, const Request& request,
                  const Console& console);

    /// Returns once the server has delivered it all. A listener then goes on until it is stopped.
    /// `already_read` comes before `input`.
    void run(const Input& input, ByteSpan already_read = {});

private:
    void send_input(const Input& input, ByteSpan already_read);
    void send_file(const std::string& path, Guard& guard);
    void send_data(ByteSpan bytes);
    void send(const Message& message);
    void finish();
    bool await(int descriptor, short events);
    void take(const Message& message);

    Channel channel_;
    std::string port_;
    const Model* model_;
    Request request_;
    const Console* console_;
    StopSignal stop_;
    bool is_done_ = false;
    bool is_storing_ = false;
};

}  // namespace vfd::cmd
