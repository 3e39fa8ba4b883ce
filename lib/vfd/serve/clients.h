#pragma once

#include <map>

#include "vfd/serve/compositor.h"
#include "vfd/serve/server_io.h"

namespace vfd {

/// The programs that have joined: what each has said, and what each is owed.
class Clients {
public:
    /// The most that are served at once.
    static constexpr std::size_t most = 64;

    /// All must outlive it.
    Clients(const Model& model, const Techniques& techniques, Compositor& compositor, ServerIo& io);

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

    /// Nothing more is taken from the client after these. It may have left already.
    void finish(ClientId id);
    void fail(ClientId id, const Error& error);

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

        bool is_passing() const { return player != nullptr && !player->commands_to_pass().empty(); }
        bool wants_port() const {
            return request.is_exclusive() && !is_finished && (!unsent.empty() || has_ended);
        }
    };

    void join(ClientId id, const Message& message);
    void take_data(Client& client, ByteSpan data);
    void conclude(ClientId id, const Message& message);

    const Model* model_;
    Techniques techniques_;
    Compositor* compositor_;
    ServerIo* io_;
    std::map<ClientId, Client> clients_;
    std::unique_ptr<Emulator> macro_store_;  ///< Holds the EEPROM, as far as it is known.
};

}  // namespace vfd
