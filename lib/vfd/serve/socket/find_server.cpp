#include "vfd/serve/socket/find_server.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/serve/socket/port_names.h"

namespace vfd {
namespace {

/// A working server answers within a fraction of this, whatever it is sending.
constexpr Duration greeting_time = 10s;

/// Anybody can take a socket's name, so a server must be somebody who could open the port too.
bool may_serve(const User& user, const std::string& port) {
    const std::optional<Access> access = Access::to(port);
    return user.id == ::geteuid() || !access || access->allows(user);
}

/// Nothing if it has just ended, or serves another device of the same name.
std::optional<FoundServer> hear_greeting(Channel channel, const std::string& port) {
    poll_for(channel.descriptor(), POLLIN, greeting_time);
    const std::optional<Message> greeting = channel.receive();
    const int process = channel.peer_process();
    if (channel.is_closed()) {
        return std::nullopt;
    }
    if (!greeting) {
        throw LinkError(fmt::format("{}: its server, process {}, does not answer", port, process),
                        "see whether it has been suspended");
    }
    FoundServer server{std::move(channel), {}, greeting->kind == Message::Kind::Full};
    // A refusal has three fields before its terms, and any other greeting has the version.
    const bool is_refusal = greeting->kind == Message::Kind::Failed;
    for (std::size_t index = is_refusal ? 3 : 1; index + 1 < greeting->fields.size(); index += 2) {
        server.terms[greeting->fields[index]] = greeting->fields[index + 1];
    }
    if (server.has_layers() && server.term(identity_term) != PortNames::of(port).identity()) {
        return std::nullopt;
    }
    if (is_refusal) {
        const Error error = error_in(*greeting);
        throw LinkError(error.what(), error.remedy());
    }
    if (!greeting->fields.empty() && greeting->field(0) != protocol_version) {
        throw LinkError(fmt::format("{}: its server is from another release of vfd-send", port),
                        fmt::format("restart the server, which is process {}", process));
    }
    return server;
}

}  // namespace

std::optional<FoundServer> greet_server(const std::string& port,
                                        const std::function<void(const std::string&)>& warn) {
    const PortNames names = PortNames::of(port);
    bool has_warned = false;
    const auto warn_once = [&](const std::string& line) {
        if (warn && !std::exchange(has_warned, true)) {
            warn(line);
        }
    };
    for (const std::string& name : {names.device, names.place, names.old_device, names.old_place}) {
        if (std::optional<FoundServer> server = greet_server_at(name, port, warn_once)) {
            return server;
        }
    }
    return std::nullopt;
}

std::optional<FoundServer> greet_server_at(const std::string& name, const std::string& port,
                                           const std::function<void(const std::string&)>& warn) {
    std::optional<Channel> channel = name.empty() ? std::nullopt : Channel::connect(name);
    if (!channel) {
        return std::nullopt;
    }
    if (may_serve(channel->peer(), port)) {
        return hear_greeting(std::move(*channel), port);
    }
    if (warn) {
        warn(fmt::format(
            "{}: process {} claims to serve the port, but user {} may not open it; ignored", port,
            channel->peer_process(), channel->peer().id));
    }
    return std::nullopt;
}

bool has_server(const std::string& port) {
    try {
        return greet_server(port, {}).has_value();
    } catch (const LinkError&) {
        return true;
    }
}

}  // namespace vfd
