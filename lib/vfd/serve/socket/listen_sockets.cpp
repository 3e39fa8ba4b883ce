#include "vfd/serve/socket/listen_sockets.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "vfd/bus/bus.h"
#include "vfd/serve/socket/find_server.h"
#include "vfd/serve/socket/port_names.h"

namespace vfd {
namespace {

PortUnavailable already_served(const std::string& port, const std::optional<Channel>& other) {
    const std::string who =
        other ? fmt::format("process {} of user {}", other->peer_process(), other->peer().id)
              : "another process";
    return PortUnavailable(fmt::format("{}: {} already serves this port", port, who),
                           "leave out --serve to join it, or give --wait to follow it");
}

}  // namespace

ListenSockets::ListenSockets(std::string port) : port_(std::move(port)) {
    follow_port();
    // A server of release 1.0 has only the old names, which another device's may hold too.
    const PortNames names = PortNames::of(port_);
    for (const std::string& name : {names.old_device, names.old_place}) {
        if (name.empty() || listeners_.contains(name)) {
            continue;
        }
        if (std::optional<FoundServer> other = greet_server_at(name, port_)) {
            throw already_served(port_, std::move(other->channel));
        }
    }
}

void ListenSockets::follow_port() {
    if (auto access = Access::to(port_)) {
        access_ = std::move(access);
    }
    const PortNames names = PortNames::of(port_);
    const std::array all{names.device, names.place, names.old_device, names.old_place};
    std::erase_if(listeners_,
                  [&](const auto& each) { return std::ranges::count(all, each.first) == 0; });
    for (const std::string& name : all) {
        if (name.empty() || listeners_.contains(name)) {
            continue;
        }
        if (std::optional<Listener> listener = Listener::claim(name)) {
            listeners_.emplace(name, std::move(*listener));
        } else if (name == names.device || name == names.place) {
            throw already_served(port_, Channel::connect(name));
        }
    }
}

void ListenSockets::close_device_sockets() {
    const PortNames names = PortNames::of(port_);
    std::erase_if(listeners_, [&](const auto& each) {
        return each.first != names.place && each.first != names.old_place;
    });
}

void ListenSockets::add_identity(Message& greeting) const {
    greeting.fields.emplace_back(identity_term);
    greeting.fields.push_back(PortNames::of(port_).identity());
}

std::vector<int> ListenSockets::descriptors() const {
    std::vector<int> descriptors;
    descriptors.reserve(listeners_.size());
    for (const auto& [name, listener] : listeners_) {
        descriptors.push_back(listener.descriptor());
    }
    return descriptors;
}

bool ListenSockets::may_join(const User& user) {
    if (user.id == 0 || user.id == ::geteuid()) {
        return true;
    }
    if (auto access = Access::to(port_)) {
        access_ = std::move(access);
    }
    return access_ && access_->allows(user);
}

std::optional<Channel> ListenSockets::admit() {
    for (auto& [name, listener] : listeners_) {
        std::optional<Channel> channel = listener.accept();
        if (!channel) {
            continue;
        }
        if (may_join(channel->peer())) {
            return channel;
        }
        Message refusal = failure_message(LinkError(
            fmt::format("{}: permission denied: only users who may open the port may join its "
                        "server",
                        port_),
            access_ ? "join the group that the port belongs to, then log in again"
                    : "the server has not seen the port yet, so it cannot tell who those are"));
        add_identity(refusal);
        channel->send(refusal);
    }
    return std::nullopt;
}

}  // namespace vfd
