#include "vfd/serve/socket/client_session.h"

#include <fmt/core.h>

#include <array>
#include <thread>

#include "vfd/base/clock.h"
#include "vfd/serve/clients.h"

namespace vfd {
namespace {

/// A working server answers within a fraction of this, whatever it is sending.
constexpr Duration greeting_time = 10s;

/// Anybody can take a socket's name, so a server must be somebody who could open the port too.
std::optional<Channel> connect_to_server(const std::string& port,
                                         const std::function<void(const std::string&)>& warn) {
    for (const std::string& name : server_names(port)) {
        std::optional<Channel> channel = Channel::connect(name);
        if (!channel) {
            continue;
        }
        const User user = channel->peer();
        const std::optional<Access> access = Access::to(port);
        if (user.id == ::geteuid() || !access || access->allows(user)) {
            return channel;
        }
        if (warn) {
            warn(fmt::format(
                "{}: process {} claims to serve the port, but user {} may not open it; ignored",
                port, channel->peer_process(), user.id));
        }
    }
    return std::nullopt;
}

FoundServer accept_welcome(Channel channel, const Message& welcome, const std::string& port) {
    if (welcome.kind != Message::Kind::Welcome || welcome.field(0) != protocol_version) {
        throw LinkError(
            fmt::format("{}: its server is from another release of vfd-send", port),
            fmt::format("restart the server, which is process {}", channel.peer_process()));
    }
    FoundServer server{std::move(channel)};
    for (std::size_t index = 1; index + 1 < welcome.fields.size(); index += 2) {
        server.terms[welcome.fields[index]] = welcome.fields[index + 1];
    }
    return server;
}

}  // namespace

bool has_server(const std::string& port) {
    return connect_to_server(port, nullptr).has_value();
}

std::optional<FoundServer> greet_server(const std::string& port, Duration deadline,
                                        const std::function<void(const std::string&)>& warn) {
    for (;; std::this_thread::sleep_for(20ms)) {
        std::optional<Channel> channel = connect_to_server(port, warn);
        if (!channel) {
            return std::nullopt;
        }
        poll_for(channel->descriptor(), POLLIN, greeting_time);
        const std::optional<Message> greeting = channel->receive();
        if (!greeting) {
            throw LinkError(fmt::format("{}: its server, process {}, does not answer", port,
                                        channel->peer_process()),
                            "see whether it has been suspended or has just ended");
        }
        if (greeting->kind == Message::Kind::Failed) {
            throw error_in(*greeting);
        }
        if (greeting->kind != Message::Kind::Full) {
            return accept_welcome(std::move(*channel), *greeting, port);
        }
        if (steady_now() >= deadline) {
            throw LinkError(fmt::format("{}: its server has {} writers, which is the most it takes",
                                        port, Clients::most),
                            "--wait waits for one to leave");
        }
    }
}

ClientSession::ClientSession(Channel channel, std::string port, const Request& request,
                             ProcessHooks hooks, std::function<void(const Message&)> hear)
    : channel_(std::move(channel)),
      port_(std::move(port)),
      request_(request),
      hooks_(std::move(hooks)),
      hear_(std::move(hear)) {
    send(join_message(request_));
}

void ClientSession::send_data(ByteSpan bytes) {
    while (!bytes.empty()) {
        const ByteSpan some = bytes.first(std::min(bytes.size(), most_message_data));
        send({Message::Kind::Data, {std::string(as_text(some))}});
        bytes = bytes.subspan(some.size());
    }
}

void ClientSession::send(const Message& message) {
    while (!channel_.send(message)) {
        await(channel_.descriptor(), POLLOUT);
    }
}

void ClientSession::finish() {
    if (request_.purpose != Request::Purpose::Snapshot) {
        send({Message::Kind::End});
    }
    while (!is_done_) {
        await();
    }
}

bool ClientSession::await(int descriptor, short events) {
    std::array<pollfd, 4> watched{{{.fd = descriptor, .events = events},
                                   {.fd = channel_.descriptor(), .events = POLLIN},
                                   {.fd = request_.listens ? STDOUT_FILENO : -1},
                                   {.fd = hooks_.signal_descriptor, .events = POLLIN}}};
    poll_for(watched, 1h);
    if (watched[3].revents != 0) {
        hooks_.on_signal();
    }
    if (watched[2].revents != 0) {
        throw ClosedPipe();
    }
    if (watched[1].revents != 0) {
        if (const std::optional<Message> message = channel_.receive()) {
            take(*message);
        } else if (channel_.is_closed()) {
            throw ServerGone(fmt::format("{}: its server has gone", port_),
                             "start it again with vfd-send --serve");
        }
    }
    return watched[0].revents != 0;
}

void ClientSession::take(const Message& message) {
    if (message.kind == Message::Kind::Failed) {
        throw error_in(message);
    }
    is_storing_ = is_storing_ || message.kind == Message::Kind::Storing;
    is_done_ = is_done_ || message.kind == Message::Kind::Done;
    hear_(message);
}

}  // namespace vfd
