#include "send/serve_host.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/serve/guests.h"

namespace vfd::cmd {
namespace {

/// So many newcomers, or messages from one guest, are taken before the others get their turn.
constexpr int most_at_a_time = 16;

PortUnavailable already_served(const std::string& port, const std::string& name) {
    const std::optional<Channel> other = Channel::connect(name);
    const std::string who =
        other ? fmt::format("process {} of user {}", other->peer_process(), other->peer().id)
              : "another process";
    return PortUnavailable(fmt::format("{}: {} already serves this port", port, who),
                           "leave out --serve to join it, or give --wait to follow it");
}

}  // namespace

void Doors::follow_port() {
    if (auto access = Access::to(port_)) {
        access_ = std::move(access);
    }
    const std::vector<std::string> names = server_names(port_);
    std::erase_if(listeners_,
                  [&](const auto& door) { return std::ranges::count(names, door.first) == 0; });
    for (const std::string& name : names) {
        if (listeners_.contains(name)) {
            continue;
        }
        std::optional<Listener> listener = Listener::claim(name);
        if (!listener) {
            throw already_served(port_, name);
        }
        listeners_.emplace(name, std::move(*listener));
    }
}

void Doors::shut_device_door() {
    const std::string given_name = server_names(port_).back();
    std::erase_if(listeners_, [&](const auto& door) { return door.first != given_name; });
}

std::vector<int> Doors::descriptors() const {
    std::vector<int> descriptors;
    descriptors.reserve(listeners_.size());
    for (const auto& [name, listener] : listeners_) {
        descriptors.push_back(listener.descriptor());
    }
    return descriptors;
}

bool Doors::may_join(const User& user) {
    if (user.id == 0 || user.id == ::geteuid()) {
        return true;
    }
    if (auto access = Access::to(port_)) {
        access_ = std::move(access);
    }
    return access_ && access_->allows(user);
}

std::optional<Channel> Doors::admit() {
    for (auto& [name, listener] : listeners_) {
        std::optional<Channel> channel = listener.accept();
        if (!channel) {
            continue;
        }
        if (may_join(channel->peer())) {
            return channel;
        }
        channel->send(failure_message(LinkError(
            fmt::format("{}: permission denied: only users who may open the port may join its "
                        "server",
                        port_),
            access_ ? "join the group that the port belongs to, then log in again"
                    : "the server has not seen the port yet, so it cannot tell who those are")));
    }
    return std::nullopt;
}

SocketHost::SocketHost(Doors doors, OpenBus open, Message welcome, const Console& console)
    : doors_(std::move(doors)),
      open_(std::move(open)),
      welcome_(std::move(welcome)),
      console_(&console) {}

void SocketHost::adopt(Channel channel) {
    callers_.emplace(GuestId{++callers_so_far_}, Caller{std::move(channel)});
}

Bus& SocketHost::open_bus() {
    if (bus_) {
        return *bus_;
    }
    if (lost_pty_ && lost_pty_->link_remains()) {
        throw PortUnavailable(doors_.port() + ": the pty behind this link has been closed",
                              "start the program that makes the link again");
    }
    doors_.follow_port();
    bus_ = open_();
    held_pty_ = HeldPty::at(doors_.port());
    return *bus_;
}

bool SocketHost::is_hung_up() const {
    return (poll_for(bus_->descriptor().value_or(-1), 0, Duration::zero()) & POLLHUP) != 0;
}

void SocketHost::close_bus() {
    if (bus_ && is_hung_up()) {
        lost_pty_ = held_pty_;
        // Closing frees the device's name for another, whose writers must not find us by it.
        if (has_lost_port_for_good()) {
            doors_.shut_all();
        } else {
            doors_.shut_device_door();
        }
    }
    bus_.reset();
}

bool SocketHost::exchange(Guests& guests, Duration patience) {
    std::vector<pollfd> watched;
    for (const auto& [id, caller] : callers_) {
        // One that has no room is still watched for leaving.
        const short events = guests.has_room(id) ? POLLIN : 0;
        watched.push_back({.fd = caller.channel.descriptor(), .events = events});
        patience = caller.is_deaf ? Duration::zero() : patience;
    }
    const std::size_t first_door = watched.size();
    for (const int door : doors_.descriptors()) {
        watched.push_back({.fd = door, .events = POLLIN});
    }
    const std::size_t signals = watched.size();
    watched.push_back({.fd = stop_.descriptor(), .events = POLLIN});
    watched.push_back({.fd = bus_ ? bus_->descriptor().value_or(-1) : -1, .events = POLLIN});
    poll_for(watched, patience);

    bool has_heard = false;
    auto event = watched.begin();
    for (auto each = callers_.begin(); each != callers_.end(); ++event) {
        auto& [id, caller] = *each;
        const bool is_readable = (event->revents & event->events) != 0;
        if (is_readable) {
            has_heard = hear(guests, id, caller.channel) || has_heard;
        }
        if (caller.is_deaf || caller.channel.is_closed() || (event->revents != 0 && !is_readable)) {
            guests.leave(id);
            each = callers_.erase(each);
        } else {
            ++each;
        }
    }
    if (std::any_of(watched.begin() + first_door, watched.begin() + signals,
                    [](const pollfd& door) { return door.revents != 0; })) {
        greet_newcomers();
    }
    if (watched[signals].revents != 0) {
        stop_signal_ = stop_.received();
    }
    return has_heard;
}

bool SocketHost::hear(Guests& guests, GuestId id, Channel& channel) {
    int count = 0;
    for (; count < most_at_a_time && guests.has_room(id); ++count) {
        const std::optional<Message> message = channel.receive();
        if (!message) {
            break;
        }
        guests.receive(id, *message);
    }
    return count > 0;
}

void SocketHost::greet_newcomers() {
    for (int count = 0; count < most_at_a_time; ++count) {
        std::optional<Channel> channel = doors_.admit();
        if (!channel) {
            return;
        }
        if (callers_.size() >= Guests::most) {
            channel->send({Message::Kind::Full});
        } else if (channel->send(welcome_)) {
            adopt(std::move(*channel));
        }
    }
}

void SocketHost::tell(GuestId guest, const Message& message) {
    if (const auto found = callers_.find(guest); found != callers_.end()) {
        Caller& caller = found->second;
        caller.is_deaf = caller.is_deaf || !caller.channel.send(message);
    }
}

}  // namespace vfd::cmd
