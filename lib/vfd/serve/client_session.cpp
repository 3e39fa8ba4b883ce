#include "vfd/serve/client_session.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/command_set.h"
#include "vfd/protocol/encode.h"
#include "vfd/serve/layer_message.h"

namespace vfd {

ClientSession::ClientSession(const Model& model, Request request, Warn warn)
    : model_(&model), request_(std::move(request)), warn_(std::move(warn)) {}

/// It is made only when needed, as most clients meet one server and no other.
StreamPlayer& ClientSession::player(Duration now) {
    if (!player_) {
        family_ = ServerCommands::create(*model_, {});
        player_.emplace(*model_, *family_, Eeprom{}, family_->facts().usual_brightness, now);
    }
    return *player_;
}

void ClientSession::note_sent(ByteSpan bytes, Duration now) {
    has_begun_ = true;
    if (const std::optional<int> macro = player(now).skip(bytes, now)) {
        unplayed_macro_ = macro;
    }
}

void ClientSession::connect(const Eeprom& stored, Duration now) {
    outbox_ = {join_message(request_)};
    has_sent_end_ = is_done_ = false;
    if (has_begun_ || request_.keeps_layer()) {
        player(now).set_eeprom(stored);
        player_->advance(now);
        take_update(now);
    }
    sends_ = has_begun_ ? Sends::Layers : Sends::Stream;
    if (drawn_at_ && !is_withdrawn_) {
        outbox_.push_back(
            layer_message({player_->content(), {.is_new_screen = true}, now - *drawn_at_}));
    }
    if (const auto macro = std::exchange(unplayed_macro_, std::nullopt)) {
        warn_(fmt::format("a server has taken over the port, and lacks what macro {} drew before",
                          *macro));
    }
}

void ClientSession::disconnect() {
    sends_ = Sends::Nothing;
    outbox_.clear();
}

bool ClientSession::has_room() const {
    return player_ ? player_->has_room() && (sends_ != Sends::Stream || outbox_.empty())
                   : sends_ == Sends::Stream && outbox_.empty();
}

void ClientSession::write(ByteSpan bytes, Duration now) {
    has_begun_ = has_begun_ || !bytes.empty();
    if (sends_ == Sends::Stream) {
        send_bytes(bytes);
    }
    if (sends_ != Sends::Stream || player_) {
        player(now).write(bytes, now);
    }
}

void ClientSession::send_bytes(ByteSpan bytes) {
    while (!bytes.empty()) {
        const ByteSpan some = bytes.first(std::min(bytes.size(), most_message_data));
        outbox_.push_back({Message::Kind::Data, {std::string(as_text(some))}});
        bytes = bytes.subspan(some.size());
    }
}

void ClientSession::pause() {
    if (sends_ == Sends::Stream) {
        outbox_.push_back({Message::Kind::Pause});
    }
    if (player_) {
        player_->pause();
    }
}

void ClientSession::end() {
    has_ended_ = true;
}

void ClientSession::advance(Duration now) {
    if (player_) {
        if (has_ended_) {
            player_->end();
        }
        player_->advance(now);
    }
    if (sends_ == Sends::Layers) {
        send_layer(now);
    } else if (player_) {
        take_update(now);
    }
    if (sends_ != Sends::Stream) {
        return;
    }
    if (player_) {
        // The server's own player sees to these.
        player_->take_warnings();
        while (!player_->commands_to_pass().empty()) {
            player_->forget_first_command_to_pass();
        }
    }
    if (has_ended_ && !std::exchange(has_sent_end_, true)) {
        outbox_.push_back({Message::Kind::End});
    }
}

std::optional<LayerUpdate> ClientSession::take_update(Duration now) {
    std::optional<LayerUpdate> update = player_->take_update();
    if (update && update->events.is_new_screen) {
        drawn_at_ = now;
        is_withdrawn_ = false;
    }
    return update;
}

/// While the server is behind, the player goes on, so that only its newest screen is sent.
void ClientSession::send_layer(Duration now) {
    if (const std::optional<int> number = player_->missing_macro()) {
        throw unknown_macro(*number);
    }
    for (const std::string& warning : player_->take_warnings()) {
        warn_(warning);
    }
    if (!outbox_.empty() || has_sent_end_) {
        return;
    }
    if (const std::optional<LayerUpdate> update = take_update(now)) {
        outbox_.push_back(layer_message(*update));
    }
    for (; !player_->commands_to_pass().empty(); player_->forget_first_command_to_pass()) {
        send_bytes(
            wire_bytes(player_->commands_to_pass().front(), command_set(*model_).has_hex_mode));
    }
    if (player_->is_done() && !player_->has_finite_effect()) {
        if (player_->has_effects()) {
            warn_("the stream's endless effect stops here, as the server missed its start");
        }
        has_sent_end_ = true;
        outbox_.push_back({Message::Kind::End});
    }
}

NextTime ClientSession::next_time() const {
    return player_ ? player_->next_time() : std::nullopt;
}

void ClientSession::hear(const Message& message) {
    if (message.kind == Message::Kind::Failed) {
        throw error_in(message);
    }
    if (message.kind == Message::Kind::Warning) {
        warn_(message.field(0));
    } else if (message.kind == Message::Kind::Withdrawn) {
        is_withdrawn_ = message.flag(0);
    }
    is_storing_ = is_storing_ || message.kind == Message::Kind::Storing;
    is_done_ = is_done_ || message.kind == Message::Kind::Done;
}

}  // namespace vfd
