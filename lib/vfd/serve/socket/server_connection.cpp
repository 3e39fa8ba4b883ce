#include "vfd/serve/socket/server_connection.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "vfd/base/clock.h"

namespace vfd {

ServerConnection::ServerConnection(ClientSession& session, FoundServer server, std::string port,
                                   Hooks hooks)
    : session_(&session), port_(std::move(port)), hooks_(std::move(hooks)) {
    join(std::move(server));
}

void ServerConnection::join(FoundServer server) {
    Eeprom stored;
    if (server.has_layers()) {
        stored = parse_eeprom(as_bytes(server.term(eeprom_term)), "the server's macros");
    } else if (session_->request().needs_layers() || session_->has_begun()) {
        throw LinkError(
            fmt::format("{}: its server is from an older release of vfd-send, which {}", port_,
                        session_->has_begun() ? "cannot take over a stream that has begun"
                                              : "has no names, pages or status"),
            fmt::format("restart the server, which is process {}", server.channel.peer_process()));
    }
    channel_ = std::move(server.channel);
    session_->connect(stored, steady_now());
}

void ServerConnection::finish() {
    session_->end();
    while (!session_->is_done()) {
        await();
    }
}

bool ServerConnection::await(int input) {
    if (!channel_ && steady_now() >= next_look_) {
        try_to_rejoin();
    }
    send_what_is_due();
    const short events = session_->outbox().empty() ? POLLIN : POLLIN | POLLOUT;
    std::array<pollfd, 4> watched{{{.fd = session_->has_room() ? input : -1, .events = POLLIN},
                                   {.fd = channel_ ? channel_->descriptor() : -1, .events = events},
                                   {.fd = session_->request().listens ? STDOUT_FILENO : -1},
                                   {.fd = hooks_.process.signal_descriptor, .events = POLLIN}}};
    const Duration now = steady_now();
    poll_for(watched, *earliest({session_->next_time(), channel_ ? now + 1h : next_look_}) - now);
    if (watched[3].revents != 0) {
        hooks_.process.on_signal();
    }
    if (watched[2].revents != 0) {
        throw ClosedPipe();
    }
    if (watched[1].revents != 0) {
        receive();
    }
    return watched[0].revents != 0;
}

void ServerConnection::send_what_is_due() {
    std::deque<Message>& outbox = session_->outbox();
    // The session holds its newest screen back until the outbox is empty, so it is asked twice.
    for (int round = 0; round < 2; ++round) {
        session_->advance(steady_now());
        while (!outbox.empty() && channel_->send(outbox.front())) {
            outbox.pop_front();
        }
    }
}

void ServerConnection::receive() {
    if (const std::optional<Message> message = channel_->receive()) {
        session_->hear(*message);
        hooks_.hear(*message);
    } else if (channel_->is_closed()) {
        const std::string cause = fmt::format("{}: its server has gone", port_);
        if (!session_->request().rejoins) {
            throw ServerGone(cause,
                             session_->request().is_exclusive()
                                 ? "start it again with vfd-send --serve"
                                 : "start it again with vfd-send --serve; --wait waits for that");
        }
        hooks_.process.note(cause + "; waiting for the next");
        channel_.reset();
        session_->disconnect();
        lost_at_ = steady_now();
    }
}

void ServerConnection::try_to_rejoin() {
    constexpr Duration look_interval = 100ms;
    const Duration patience = session_->request().patience;
    if (std::optional<FoundServer> server = hooks_.find_next()) {
        join(std::move(*server));
    } else if (steady_now() - lost_at_ >= patience) {
        throw ServerGone(fmt::format("{}: its server has gone", port_),
                         "gave up waiting after " + describe(patience));
    }
    next_look_ = steady_now() + look_interval;
}

}  // namespace vfd
