#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "vfd/serve/clients.h"
#include "vfd/serve/exclusive_stream.h"
#include "vfd/serve/partial_update.h"
#include "vfd/serve/screen_updater.h"
#include "vfd/serve/server_link.h"

namespace vfd {

/// How long programs that a script starts together may take to find each other.
inline constexpr Duration start_up_grace = 2s;

struct ServerOptions {
    std::string port;  ///< For messages.
    SendOptions send;
    Techniques techniques;
    std::optional<Duration> refresh = 10s;
    std::optional<Duration> blank_after;
    std::optional<Duration> page_time = 5s;
};

/// Decides what goes down the line next: a repaint, a client that has the port to itself, the
/// newest screen, or a step of the refresh.
class Server {
public:
    /// `model` and `io` must outlive it.
    Server(const Model& model, const ServerOptions& options, ServerIo& io);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    /// Does the next thing, or waits for one. It outlasts any failure of the link.
    void take_turn();
    /// Leaves the module lit, without notices and at rest, for whoever uses it next.
    void close();

    Clients& clients() { return clients_; }

    struct Totals {
        std::uint64_t updates = 0;
        std::uint64_t update_bytes = 0;
        Duration last_update_at{};
        std::uint64_t refreshes = 0;
        Duration refresh_time{};  ///< For which the refreshes had the line.
    };
    const Totals& totals() const { return totals_; }

private:
    /// How much must be done before the module can be trusted again.
    enum class Repair { None, Repaint, ResetAndRepaint };

    SendHooks hooks();
    PortStatus port_status() const;
    void hear_reply(const std::string& line);
    void warn_once(const std::string& line);
    bool wants_keys() const;
    void hear_clients(Duration patience);
    void wait_until(NextTime time);
    void use_line();

    void repair();
    void note_damage(const Damaged& error);
    void note_loss(const LinkError& error);
    void fail_port_user(const Error& error);

    void begin_exclusive(ClientId id, const Request& request);
    void go_on_with_exclusive();
    bool keeps_port_while_idle(ClientId id);
    bool pass_commands_through();

    bool update();
    Bytes plan_update();
    Bytes plan_next_part();
    void wake() { changed_at_ = io_->now(); }
    Scene scene_to_show();
    NextTime blanks_at() const;
    bool should_blank() const;

    bool refresh(bool follows_update);
    bool is_line_free() const;
    NextTime next_refresh_step() const;
    int bytes_per_step() const;

    const Model* model_;
    ServerOptions options_;
    ServerIo* io_;
    ScreenUpdater updater_;
    Compositor compositor_;
    LayerStack* stack_;
    Clients clients_;
    ServerLink link_;

    Repair repair_ = Repair::ResetAndRepaint;
    int damages_in_a_row_ = 0;
    std::optional<std::string> absence_;  ///< Why the port is away, if it is.
    Duration started_at_;
    bool checks_step_ = false;  ///< At the start of each refresh.
    Duration retry_at_{};

    std::optional<ClientId> port_user_;  ///< The client whose own bytes are on the line.
    std::unique_ptr<ExclusiveStream> exclusive_;
    Duration exclusive_idle_since_{};

    std::uint64_t delivered_version_ = 0;
    std::optional<PartialUpdate> partial_;
    Scene last_scene_;  ///< Before any blanking.
    Duration changed_at_;
    bool is_blanked_ = false;

    Duration refresh_at_{};
    Duration step_ends_at_{};
    Duration step_due_at_{};  ///< From then on, a step of the refresh goes before updates.
    Totals totals_;
    std::set<std::string> warnings_;
};

}  // namespace vfd
