#include "vfd/serve/socket/channel.h"

#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstddef>

namespace vfd {
namespace {

constexpr int socket_type = SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC;
/// How much the kernel holds for a reader that is behind. It doubles this for its own use.
constexpr int socket_buffer = 32 * 1024;

/// A socket's address. A path that starts with '@' is abstract.
class Address {
public:
    explicit Address(std::string_view path) {
        const std::size_t length = path.copy(address_.sun_path, sizeof address_.sun_path);
        size_ = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + length);
        if (path.starts_with('@')) {
            address_.sun_path[0] = '\0';
        }
    }

    const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&address_); }
    socklen_t size() const { return size_; }

private:
    sockaddr_un address_{.sun_family = AF_UNIX};
    socklen_t size_;
};

/// An address has room for only the end of a long path, so a hash (FNV-1a) stands for all of it.
Address address_of(const std::string& name) {
    constexpr std::size_t longest_end = 72;
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const Byte byte : as_bytes(name)) {
        hash = (hash ^ byte) * 0x100000001B3;
    }
    return Address(fmt::format("@vfd-send:{:016x}:{}", hash,
                               name.substr(name.size() - std::min(name.size(), longest_end))));
}

LinkError socket_failure() {
    return LinkError("cannot make the server's socket: " + system_message());
}

ucred credentials_of(int socket) {
    ucred peer{.uid = static_cast<uid_t>(-1), .gid = static_cast<gid_t>(-1)};
    socklen_t size = sizeof peer;
    ::getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size);
    return peer;
}

}  // namespace

Channel::Channel(Descriptor socket) : socket_(std::move(socket)) {
    ::setsockopt(descriptor(), SOL_SOCKET, SO_SNDBUF, &socket_buffer, sizeof socket_buffer);
}

std::pair<Channel, Channel> Channel::make_pair() {
    std::array<int, 2> ends{};
    if (::socketpair(AF_UNIX, socket_type, 0, ends.data()) != 0) {
        throw socket_failure();
    }
    return {Channel(Descriptor(ends[0])), Channel(Descriptor(ends[1]))};
}

std::optional<Channel> Channel::connect(const std::string& name) {
    Descriptor socket(::socket(AF_UNIX, socket_type, 0));
    const Address address = address_of(name);
    if (!socket || ::connect(socket.get(), address.get(), address.size()) != 0) {
        return std::nullopt;
    }
    return Channel(std::move(socket));
}

bool Channel::send(const Message& message) const {
    const Bytes bytes = encode_message(message);
    return ::send(descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
}

std::optional<Message> Channel::receive() {
    const auto next_size = [&] { return ::recv(descriptor(), nullptr, 0, MSG_PEEK | MSG_TRUNC); };
    ssize_t size = next_size();
    if (size < 0 && errno == ECONNRESET) {
        size = next_size();  // It left with our messages unread. Its last words are still there.
    }
    if (size < 0 && errno == EAGAIN) {
        return std::nullopt;
    }
    std::optional<Message> message;
    if (size > 0 && size <= 2 * socket_buffer) {
        Bytes bytes(size);
        if (::recv(descriptor(), bytes.data(), bytes.size(), 0) < 0) {
            return std::nullopt;
        }
        message = decode_message(bytes);
    }
    is_closed_ = !message;
    return message;
}

User Channel::peer() const {
    const ucred credentials = credentials_of(descriptor());
    User user{.id = credentials.uid};
    // Asked with no room, it says how much it needs.
    socklen_t size = 0;
    ::getsockopt(descriptor(), SOL_SOCKET, SO_PEERGROUPS, nullptr, &size);
    user.groups.resize(size / sizeof(gid_t));
    if (::getsockopt(descriptor(), SOL_SOCKET, SO_PEERGROUPS, user.groups.data(), &size) != 0) {
        user.groups.clear();
    }
    user.groups.push_back(credentials.gid);
    return user;
}

pid_t Channel::peer_process() const {
    return credentials_of(descriptor()).pid;
}

std::optional<Listener> Listener::claim(const std::string& name) {
    Descriptor socket(::socket(AF_UNIX, socket_type, 0));
    const Address address = address_of(name);
    if (socket && ::bind(socket.get(), address.get(), address.size()) == 0 &&
        ::listen(socket.get(), SOMAXCONN) == 0) {
        return Listener(std::move(socket));
    }
    if (errno == EADDRINUSE) {
        return std::nullopt;
    }
    throw socket_failure();
}

std::optional<Channel> Listener::accept() const {
    Descriptor socket(::accept4(descriptor(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    return socket ? std::optional(Channel(std::move(socket))) : std::nullopt;
}

void announce_readiness(std::string_view path) {
    if (path.empty()) {
        return;
    }
    constexpr std::string_view ready = "READY=1";
    const Descriptor socket(::socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0));
    const Address address(path);
    ::sendto(socket.get(), ready.data(), ready.size(), MSG_NOSIGNAL, address.get(), address.size());
}

}  // namespace vfd
