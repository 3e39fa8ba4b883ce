#pragma once

#include <map>

#include "vfd/serve/host.h"
#include "vfd/serve/stage.h"

namespace vfd {

/// The programs that have joined: what each has said, and what each is owed.
class Guests {
public:
    /// The most that are served at once.
    static constexpr std::size_t most = 64;

    /// All must outlive it.
    Guests(const Model& model, const Techniques& techniques, Stage& stage, Host& host);

    // For the host.
    bool has_room(GuestId id) const;
    void receive(GuestId id, const Message& message);
    void leave(GuestId id);

    /// Plays what is due, and tells the writers what came of it.
    void advance();
    /// Tells each writer whose last screen is in `version` that it is done.
    void confirm(std::uint64_t version);
    /// Fails each guest that only waits for the port, and has no patience left.
    void give_up(const Error& cause);

    /// Nothing more is taken from the guest after these. It may have left already.
    void finish(GuestId id);
    void fail(GuestId id, const Error& error);

    bool has_listener() const;
    /// To the listeners, and to the guest that asked, if any did.
    void tell_reply(const std::string& line, std::optional<GuestId> asker);

    /// The writers that have commands to pass through.
    std::vector<GuestId> passing() const;
    /// Null if it has left.
    Writer* writer_of(GuestId id) const;

    /// The first that wants the port to itself and has something to send.
    std::optional<std::pair<GuestId, Request>> next_exclusive() const;
    Bytes take_unsent(GuestId id);
    bool has_ended(GuestId id) const;
    bool is_present(GuestId id) const { return guests_.contains(id); }

    /// Plays a stream that stores macros, so that later writers can run them.
    void learn_macros(ByteSpan stream) { keeper_->play(stream); }
    /// Says that the next bytes for learn_macros() do not go on from the last.
    void begin_learning();
    /// What those streams have stored.
    const Eeprom& known_eeprom() const { return keeper_->eeprom(); }

private:
    struct Guest {
        Request request;
        Duration joined_at{};
        Writer* writer = nullptr;  ///< From its first bytes until it is finished.
        Bytes unsent;              ///< Of one that wants the port to itself.
        bool has_ended = false;
        std::optional<std::uint64_t> last_version;  ///< The one that has its last screen.
        bool is_finished = false;

        bool is_passing() const { return writer != nullptr && !writer->commands_to_pass().empty(); }
        bool wants_port() const {
            return request.is_exclusive() && !is_finished && (!unsent.empty() || has_ended);
        }
    };

    void join(GuestId id, const Message& message);
    void take_data(Guest& guest, ByteSpan data);
    void conclude(GuestId id, const Message& message);

    const Model* model_;
    Techniques techniques_;
    Stage* stage_;
    Host* host_;
    std::map<GuestId, Guest> guests_;
    std::unique_ptr<Emulator> keeper_;  ///< Holds the EEPROM, as far as it is known.
};

}  // namespace vfd
