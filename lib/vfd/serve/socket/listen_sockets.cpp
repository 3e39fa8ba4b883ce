#include "vfd/serve/socket/listen_sockets.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/bus/bus.h"

namespace vfd {
namespace {

PortUnavailable already_served(const std::string& port, const std::string& name) {
    const std::optional<Channel> other = Channel::connect(name);
    const std::string who =
        other ? fmt::format("process {} of user {}", other->peer_process(), other->peer().id)
              : "another process";
    return PortUnavailable(fmt::format("{}: {} already serves this port", port, who),
                           "leave out --serve to join it, or give --wait to follow it");
}

}  // namespace

void ListenSockets::follow_port() {
    if (auto access = Access::to(port_)) {
        access_ = std::move(access);
    }
    const std::vector<std::string> names = server_names(port_);
    std::erase_if(listeners_, [&](const auto& listener) {
        return std::ranges::count(names, listener.first) == 0;
    });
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

void ListenSockets::close_device_socket() {
    const std::string given_name = server_names(port_).back();
    std::erase_if(listeners_, [&](const auto& listener) { return listener.first != given_name; });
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
        channel->send(failure_message(LinkError(
            fmt::format("{}: permission denied: only users who may open the port may join its "
                        "server",
                        port_),
            access_ ? "join the group that the port belongs to, then log in again"
                    : "the server has not seen the port yet, so it cannot tell who those are")));
    }
    return std::nullopt;
}

}  // namespace vfd
