#include "vfd/serve/socket/socket_io.h"

#include <algorithm>

#include "vfd/serve/clients.h"
#include "vfd/serve/socket/find_server.h"

namespace vfd {
namespace {

/// So many new clients, or messages from one client, are taken before the others get their turn.
constexpr int most_at_a_time = 16;
/// A server that takes no more writers has room for so many who only ask something.
constexpr std::size_t spare_places = 16;

}  // namespace

SocketIo::SocketIo(ListenSockets sockets, OpenBus open, Message welcome, ProcessHooks hooks)
    : sockets_(std::move(sockets)),
      open_(std::move(open)),
      welcome_(std::move(welcome)),
      hooks_(std::move(hooks)) {}

void SocketIo::adopt(Channel channel) {
    peers_.emplace(ClientId{++peers_so_far_}, Peer{std::move(channel)});
}

Bus& SocketIo::open_bus() {
    if (bus_) {
        return *bus_;
    }
    if (lost_pty_ && lost_pty_->link_remains()) {
        throw PortUnavailable(sockets_.port() + ": the pty behind this link has been closed",
                              "start the program that makes the link again");
    }
    sockets_.follow_port();
    bus_ = open_();
    held_pty_ = HeldPty::at(sockets_.port());
    return *bus_;
}

bool SocketIo::is_hung_up() const {
    return (poll_for(bus_->descriptor().value_or(-1), 0, Duration::zero()) & POLLHUP) != 0;
}

void SocketIo::close_bus() {
    if (bus_ && is_hung_up()) {
        lost_pty_ = held_pty_;
        // Closing frees the device's name for another, whose writers must not find us by it.
        if (has_lost_port_for_good()) {
            sockets_.close_all();
        } else {
            sockets_.close_device_sockets();
        }
    }
    bus_.reset();
}

bool SocketIo::exchange(Clients& clients, Duration patience) {
    std::vector<pollfd> watched;
    for (const auto& [id, peer] : peers_) {
        // One that has no room is still watched for leaving.
        const short events = clients.has_room(id) ? POLLIN : 0;
        watched.push_back({.fd = peer.channel.descriptor(), .events = events});
        patience = peer.is_unresponsive ? Duration::zero() : patience;
    }
    const std::size_t first_listener = watched.size();
    for (const int listener : sockets_.descriptors()) {
        watched.push_back({.fd = listener, .events = POLLIN});
    }
    const std::size_t signals = watched.size();
    watched.push_back({.fd = hooks_.signal_descriptor, .events = POLLIN});
    watched.push_back({.fd = bus_ ? bus_->descriptor().value_or(-1) : -1, .events = POLLIN});
    poll_for(watched, patience);

    bool has_heard = false;
    auto event = watched.begin();
    for (auto each = peers_.begin(); each != peers_.end(); ++event) {
        auto& [id, peer] = *each;
        const bool is_readable = (event->revents & event->events) != 0;
        if (is_readable) {
            has_heard = hear(clients, id, peer.channel) || has_heard;
        }
        if (peer.is_unresponsive || peer.channel.is_closed() ||
            (event->revents != 0 && !is_readable)) {
            clients.leave(id);
            each = peers_.erase(each);
        } else {
            ++each;
        }
    }
    if (std::any_of(watched.begin() + first_listener, watched.begin() + signals,
                    [](const pollfd& listener) { return listener.revents != 0; })) {
        accept_clients(clients);
    }
    if (watched[signals].revents != 0) {
        hooks_.on_signal();
        is_signalled_ = true;
    }
    return has_heard;
}

bool SocketIo::hear(Clients& clients, ClientId id, Channel& channel) {
    int count = 0;
    for (; count < most_at_a_time && clients.has_room(id); ++count) {
        const std::optional<Message> message = channel.receive();
        if (!message) {
            break;
        }
        clients.receive(id, *message);
    }
    return count > 0;
}

void SocketIo::accept_clients(const Clients& clients) {
    for (int count = 0; count < most_at_a_time; ++count) {
        std::optional<Channel> channel = sockets_.admit();
        if (!channel) {
            return;
        }
        if (peers_.size() >= Clients::most + spare_places) {
            channel->send({Message::Kind::Full});
            continue;
        }
        Message greeting = welcome_;
        if (peers_.size() >= Clients::most) {
            greeting.kind = Message::Kind::Full;
        }
        sockets_.add_identity(greeting);
        greeting.fields.emplace_back(eeprom_term);
        greeting.fields.push_back(format_eeprom(clients.known_eeprom()));
        if (channel->send(greeting)) {
            adopt(std::move(*channel));
        }
    }
}

int SocketIo::process_of(ClientId client) const {
    const auto found = peers_.find(client);
    return found != peers_.end() ? found->second.channel.peer_process() : 0;
}

void SocketIo::tell(ClientId client, const Message& message) {
    if (const auto found = peers_.find(client); found != peers_.end()) {
        Peer& peer = found->second;
        peer.is_unresponsive = peer.is_unresponsive || !peer.channel.send(message);
    }
}

}  // namespace vfd
