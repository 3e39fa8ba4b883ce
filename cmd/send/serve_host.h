#pragma once

#include <functional>
#include <map>
#include <memory>

#include "common/console.h"
#include "common/stop_signal.h"
#include "send/held_pty.h"
#include "send/serve_socket.h"
#include "vfd/serve/server_io.h"

namespace vfd::cmd {

/// The sockets by which clients find the server of a port.
class ListenSockets {
public:
    explicit ListenSockets(std::string port) : port_(std::move(port)) {}

    /// Opens one for each name that the port has now, and shuts the others. Throws
    /// PortUnavailable if another server has one of them.
    void follow_port();
    /// Leaves only the one that has the port's name as it was given.
    void close_device_socket();
    void close_all() { listeners_.clear(); }

    const std::string& port() const { return port_; }
    std::vector<int> descriptors() const;
    /// The next client whose user may open the port. Others are told why not.
    std::optional<Channel> admit();

private:
    bool may_join(const User& user);

    std::string port_;
    std::map<std::string, Listener> listeners_;
    std::optional<Access> access_;  ///< As the port was last seen.
};

/// A server's real clock, port and sockets.
class SocketIo final : public ServerIo {
public:
    using OpenBus = std::function<std::unique_ptr<Bus>()>;

    /// Each client is greeted with `welcome`. `console` must outlive it.
    SocketIo(ListenSockets sockets, OpenBus open, Message welcome, const Console& console);

    /// Takes a client that needs no greeting.
    void adopt(Channel channel);

    Duration now() const override { return cmd::now(); }
    Bus& open_bus() override;
    void close_bus() override;
    bool exchange(Clients& clients, Duration patience) override;
    void tell(ClientId client, const Message& message) override;
    bool is_stopping() override { return stop_signal_ != 0 || has_lost_port_for_good(); }
    void log(const std::string& line) override { console_->note(line); }

    int stop_signal() const { return stop_signal_; }
    bool has_lost_port_for_good() const { return lost_pty_ && !lost_pty_->is_behind_link(); }

private:
    struct Peer {
        Channel channel;
        bool is_unresponsive = false;  ///< It has stopped reading what it is told.
    };

    bool is_hung_up() const;
    void accept_clients();
    bool hear(Clients& clients, ClientId id, Channel& channel);

    ListenSockets sockets_;
    OpenBus open_;
    Message welcome_;
    const Console* console_;
    StopSignal stop_;
    int stop_signal_ = 0;
    std::unique_ptr<Bus> bus_;
    std::optional<HeldPty> held_pty_;
    std::optional<HeldPty> lost_pty_;
    std::map<ClientId, Peer> peers_;
    std::uint64_t peers_so_far_ = 0;
};

}  // namespace vfd::cmd
