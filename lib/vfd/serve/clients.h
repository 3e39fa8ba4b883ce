#pragma once

#include <functional>
#include <map>

#include "vfd/serve/compositor.h"
#include "vfd/serve/server_io.h"
#include "vfd/serve/status.h"

namespace vfd {

/// The programs that have joined: what each has said, and what each is owed.
class Clients {
public:
    /// The most writers that are served at once.
    static constexpr std::size_t most = 64;

    /// The references must outlive it.
    Clients(const Model& model, const Techniques& techniques, Compositor& compositor, ServerIo& io,
            std::function<PortStatus()> port_status);

    // For ServerIo.
    bool has_room(ClientId id) const;
    void receive(ClientId id, const Message& message);
    void leave(ClientId id);

    /// Plays what is due, and tells the writers what came of it.
    void advance();
    /// Tells each writer whose last screen is in `version` that it is done.
    void confirm(std::uint64_t version);
    /// Fails each client that only waits for the port, and has no patience left.
    void give_up(const Error& cause);
    /// Tells each client that has waited `long_time` for `holder` why, and fails it at its timeout.
    void explain_wait(ClientId holder, Duration long_time);
    bool is_anyone_waiting_for(ClientId holder) const;

    /// Nothing more is taken from the client after these. It may have left already.
    void finish(ClientId id);
    void fail(ClientId id, const Error& error);
    /// True, once, after a client has turned the page.
    bool take_wake() { return std::exchange(has_woken_, false); }

    bool has_listener() const;
    /// To the listeners, and to the client that asked, if any did.
    void tell_reply(const std::string& line, std::optional<ClientId> asker);

    /// The writers that have commands to pass through.
    std::vector<ClientId> passing() const;
    /// Null if it has left.
    StreamPlayer* player_of(ClientId id) const;

    /// The first that wants the port to itself and has something to send.
    std::optional<std::pair<ClientId, Request>> next_exclusive() const;
    Bytes take_unsent(ClientId id);
    bool has_ended(ClientId id) const;
    bool is_present(ClientId id) const { return clients_.contains(id); }

    /// Plays a stream that stores macros, so that later writers can run them.
    void learn_macros(ByteSpan stream) { macro_store_->play(stream); }
    /// Says that the next bytes for learn_macros() do not go on from the last.
    void begin_learning();
    /// What those streams have stored.
    const Eeprom& known_eeprom() const { return macro_store_->eeprom(); }

private:
    struct Client {
        Request request;
        Duration joined_at{};
        StreamPlayer* player = nullptr;  ///< From its first bytes until it is finished.
        Bytes unsent;                    ///< Of one that wants the port to itself.
        bool has_ended = false;
        std::optional<std::uint64_t> last_version;  ///< The one that has its last screen.
        bool is_finished = false;
        NextTime held_up_since;
        bool knows_holder = false;
        std::uint64_t screen_version = 0;     ///< Of its latest screen.
        std::uint64_t withdrawn_version = 0;  ///< Of the screen that it knows is off the stack.

        bool is_passing() const { return player != nullptr && !player->commands_to_pass().empty(); }
        bool wants_port() const {
            return request.is_exclusive() && !is_finished && (!unsent.empty() || has_ended);
        }
        bool waits_for_port() const {
            return !is_finished && (last_version || wants_port() || is_passing());
        }
    };

    void join(ClientId id, const Message& message);
    void answer(ClientId id, const Request& request);
    ServerStatus status(Mounting mounting) const;
    std::size_t writer_count() const;
    StreamPlayer& player_for(ClientId id, Client& client);
    void take_layer(ClientId id, Client& client, const Message& message);
    void report_withdrawal(ClientId id, Client& client);
    void conclude(ClientId id, const Message& message);

    const Model* model_;
    Techniques techniques_;
    Compositor* compositor_;
    ServerIo* io_;
    std::function<PortStatus()> port_status_;
    std::map<ClientId, Client> clients_;
    bool has_woken_ = false;
    std::unique_ptr<Emulator> macro_store_;  ///< Holds the EEPROM, as far as it is known.
};

}  // namespace vfd
