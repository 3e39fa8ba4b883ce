#pragma once

#include <functional>
#include <map>
#include <memory>

#include "vfd/base/clock.h"
#include "vfd/serve/server_io.h"
#include "vfd/serve/socket/held_pty.h"
#include "vfd/serve/socket/listen_sockets.h"
#include "vfd/serve/socket/process_hooks.h"

namespace vfd {

/// A server's real clock, port and sockets.
class SocketIo final : public ServerIo {
public:
    using OpenBus = std::function<std::unique_ptr<Bus>()>;

    /// Each client is greeted with `welcome`. It stops after the first signal.
    SocketIo(ListenSockets sockets, OpenBus open, Message welcome, ProcessHooks hooks);

    /// Takes a client that needs no greeting.
    void adopt(Channel channel);

    Duration now() const override { return steady_now(); }
    Bus& open_bus() override;
    void close_bus() override;
    bool exchange(Clients& clients, Duration patience) override;
    void tell(ClientId client, const Message& message) override;
    int process_of(ClientId client) const override;
    bool is_stopping() override { return is_signalled_ || has_lost_port_for_good(); }
    void log(const std::string& line) override { hooks_.note(line); }

    bool has_lost_port_for_good() const { return lost_pty_ && !lost_pty_->is_behind_link(); }

private:
    struct Peer {
        Channel channel;
        bool is_unresponsive = false;  ///< It has stopped reading what it is told.
    };

    bool is_hung_up() const;
    void accept_clients(const Clients& clients);
    bool hear(Clients& clients, ClientId id, Channel& channel);

    ListenSockets sockets_;
    OpenBus open_;
    Message welcome_;
    ProcessHooks hooks_;
    bool is_signalled_ = false;
    std::unique_ptr<Bus> bus_;
    std::optional<HeldPty> held_pty_;
    std::optional<HeldPty> lost_pty_;
    std::map<ClientId, Peer> peers_;
    std::uint64_t peers_so_far_ = 0;
};

}  // namespace vfd
