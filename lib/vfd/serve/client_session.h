#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "vfd/serve/message.h"
#include "vfd/serve/stream_player.h"

namespace vfd {

/// What a client has to say to its server. It does no input or output itself.
///
/// A server that has a stream from its start gets the bytes. One that comes later could make no
/// sense of the rest, which leans on modes and on memory. So a writer that may meet such a server
/// also plays its stream itself, and sends that server its layer whenever that changes.
class ClientSession {
public:
    using Warn = std::function<void(const std::string&)>;

    /// `model` must outlive it.
    ClientSession(const Model& model, Request request, Warn warn);

    const Request& request() const { return request_; }

    /// Says that these bytes went straight to the module, while there was no server.
    void note_sent(ByteSpan bytes, Duration now);

    /// Joins a server, which knows these macros.
    void connect(const Eeprom& stored, Duration now);
    void disconnect();
    /// True if the next server will be sent layers.
    bool has_begun() const { return has_begun_; }

    /// False while the input should wait.
    bool has_room() const;
    void write(ByteSpan bytes, Duration now);
    /// Says that the input has nothing more for now.
    void pause();
    void end();

    /// Throws InputError if the stream runs a macro that the server does not know.
    void advance(Duration now);
    NextTime next_time() const;

    /// The messages to send, first to last. Take each out once it has gone.
    std::deque<Message>& outbox() { return outbox_; }
    /// Throws what the server says has failed.
    void hear(const Message& message);
    /// True once the server has delivered it all.
    bool is_done() const { return is_done_; }
    /// True once the first EEPROM write may have gone.
    bool is_storing() const { return is_storing_; }

private:
    enum class Sends { Nothing, Stream, Layers };

    StreamPlayer& player(Duration now);
    std::optional<LayerUpdate> take_update(Duration now);
    void send_layer(Duration now);
    void send_bytes(ByteSpan bytes);

    const Model* model_;
    Request request_;
    Warn warn_;
    std::unique_ptr<ServerCommands> family_;
    std::optional<StreamPlayer> player_;

    Sends sends_ = Sends::Nothing;
    std::deque<Message> outbox_;
    bool has_begun_ = false;
    bool has_ended_ = false;
    bool has_sent_end_ = false;
    bool is_done_ = false;
    bool is_storing_ = false;

    NextTime drawn_at_;
    bool is_withdrawn_ = false;  ///< The layer has been removed or replaced, or has run out.
    std::optional<int> unplayed_macro_;
};

}  // namespace vfd
