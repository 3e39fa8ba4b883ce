#pragma once

#include <functional>
#include <map>
#include <memory>

#include "common/console.h"
#include "common/stop_signal.h"
#include "send/held_pty.h"
#include "send/serve_socket.h"
#include "vfd/serve/host.h"

namespace vfd::cmd {

/// The sockets by which guests find the server of a port.
class Doors {
public:
    explicit Doors(std::string port) : port_(std::move(port)) {}

    /// Opens one for each name that the port has now, and shuts the others. Throws
    /// PortUnavailable if another server has one of them.
    void follow_port();
    /// Leaves only the one that has the port's name as it was given.
    void shut_device_door();
    void shut_all() { listeners_.clear(); }

    const std::string& port() const { return port_; }
    std::vector<int> descriptors() const;
    /// The next guest whose user may open the port. Others are told why not.
    std::optional<Channel> admit();

private:
    bool may_join(const User& user);

    std::string port_;
    std::map<std::string, Listener> listeners_;
    std::optional<Access> access_;  ///< As the port was last seen.
};

/// A server's real clock, port and sockets.
class SocketHost final : public Host {
public:
    using OpenBus = std::function<std::unique_ptr<Bus>()>;

    /// Each guest is greeted with `welcome`. `console` must outlive it.
    SocketHost(Doors doors, OpenBus open, Message welcome, const Console& console);

    /// Takes a guest that needs no greeting.
    void adopt(Channel channel);

    Duration now() const override { return cmd::now(); }
    Bus& open_bus() override;
    void close_bus() override;
    bool exchange(Guests& guests, Duration patience) override;
    void tell(GuestId guest, const Message& message) override;
    bool is_stopping() override { return stop_signal_ != 0 || has_lost_port_for_good(); }
    void log(const std::string& line) override { console_->note(line); }

    int stop_signal() const { return stop_signal_; }
    bool has_lost_port_for_good() const { return lost_pty_ && !lost_pty_->is_behind_link(); }

private:
    struct Caller {
        Channel channel;
        bool is_deaf = false;  ///< It has stopped reading what it is told.
    };

    bool is_hung_up() const;
    void greet_newcomers();
    bool hear(Guests& guests, GuestId id, Channel& channel);

    Doors doors_;
    OpenBus open_;
    Message welcome_;
    const Console* console_;
    StopSignal stop_;
    int stop_signal_ = 0;
    std::unique_ptr<Bus> bus_;
    std::optional<HeldPty> held_pty_;
    std::optional<HeldPty> lost_pty_;
    std::map<GuestId, Caller> callers_;
    std::uint64_t callers_so_far_ = 0;
};

}  // namespace vfd::cmd
