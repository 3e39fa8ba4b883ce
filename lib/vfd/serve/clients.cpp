#include "vfd/serve/clients.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/serve/screen_updater.h"

namespace vfd {
namespace {

InputError unknown_macro(int number) {
    return InputError(
        fmt::format("the server cannot run macro {}, as it has not seen it stored", number),
        "give the server the stream that stores it, with --macros FILE");
}

}  // namespace

Clients::Clients(const Model& model, const Techniques& techniques, Compositor& compositor,
                 ServerIo& io)
    : model_(&model),
      techniques_(techniques),
      compositor_(&compositor),
      io_(&io),
      macro_store_(Emulator::create(without_busy_times(model))) {}

bool Clients::has_room(ClientId id) const {
    const auto found = clients_.find(id);
    if (found == clients_.end()) {
        return true;
    }
    const Client& client = found->second;
    return client.player != nullptr ? client.player->has_room()
                                    : client.unsent.size() < StreamPlayer::most_queued;
}

void Clients::receive(ClientId id, const Message& message) {
    if (!is_present(id)) {
        join(id, message);
        return;
    }
    Client& client = clients_.at(id);
    if (client.is_finished || client.has_ended) {
        return;
    }
    if (message.kind == Message::Kind::Data) {
        take_data(client, as_bytes(message.field(0)));
    } else if (message.kind == Message::Kind::Pause) {
        if (client.player != nullptr) {
            client.player->pause();
        }
    } else if (message.kind == Message::Kind::End) {
        client.has_ended = true;
        if (client.player != nullptr) {
            client.player->end();
        }
    } else {
        fail(id, LinkError("the server did not understand a message"));
    }
}

void Clients::join(ClientId id, const Message& message) {
    const std::optional<Request> request = request_in(message);
    clients_[id] = {.request = request.value_or(Request{}), .joined_at = io_->now()};
    if (!request) {
        fail(id, LinkError("the server did not understand the request"));
    } else if (request->purpose == Request::Purpose::Snapshot) {
        const Bytes stream = ScreenUpdater::snapshot(*model_, techniques_, compositor_->scene());
        io_->tell(id, {Message::Kind::Stream, {std::string(as_text(stream))}});
        finish(id);
    }
}

void Clients::take_data(Client& client, ByteSpan data) {
    if (client.request.is_exclusive()) {
        append(client.unsent, data);
        return;
    }
    if (client.player == nullptr) {
        client.player =
            &compositor_->add(client.request.notice_time, macro_store_->eeprom(), io_->now());
    }
    client.player->write(data, io_->now());
}

void Clients::leave(ClientId id) {
    if (const auto found = clients_.find(id); found != clients_.end()) {
        if (found->second.player != nullptr) {
            compositor_->remove(*found->second.player);
        }
        clients_.erase(found);
    }
}

void Clients::advance() {
    compositor_->advance(io_->now());
    for (auto& [id, client] : clients_) {
        if (client.player != nullptr) {
            for (const std::string& warning : client.player->take_warnings()) {
                io_->tell(id, {Message::Kind::Warning, {warning}});
            }
            if (const auto number = client.player->missing_macro()) {
                fail(id, unknown_macro(*number));
            }
        }
        const bool is_done =
            client.has_ended && (client.player == nullptr || client.player->is_done());
        if (is_done && !client.last_version && !client.request.is_exclusive()) {
            client.last_version = compositor_->version();
        }
    }
}

void Clients::confirm(std::uint64_t version) {
    for (const auto& [id, client] : clients_) {
        if (client.last_version && *client.last_version <= version) {
            finish(id);
        }
    }
}

void Clients::give_up(const Error& cause) {
    for (const auto& [id, client] : clients_) {
        const bool waits = client.last_version || client.wants_port() || client.is_passing();
        if (waits && io_->now() >= client.joined_at + client.request.patience) {
            fail(id, cause);
        }
    }
}

void Clients::finish(ClientId id) {
    conclude(id, {Message::Kind::Done});
}

void Clients::fail(ClientId id, const Error& error) {
    conclude(id, failure_message(error));
}

void Clients::conclude(ClientId id, const Message& message) {
    const auto found = clients_.find(id);
    if (found == clients_.end() || std::exchange(found->second.is_finished, true)) {
        return;
    }
    Client& client = found->second;
    if (client.player != nullptr) {
        compositor_->remove(*std::exchange(client.player, nullptr));
    }
    client.unsent.clear();
    io_->tell(id, message);
}

bool Clients::has_listener() const {
    return std::any_of(clients_.begin(), clients_.end(),
                       [](const auto& entry) { return entry.second.request.listens; });
}

void Clients::tell_reply(const std::string& line, std::optional<ClientId> asker) {
    for (const auto& [id, client] : clients_) {
        if (client.request.listens || id == asker) {
            io_->tell(id, {Message::Kind::Reply, {line}});
        }
    }
}

void Clients::begin_learning() {
    std::unique_ptr<Emulator> fresh = Emulator::create(macro_store_->model());
    fresh->set_eeprom(macro_store_->eeprom());
    macro_store_ = std::move(fresh);
}

std::vector<ClientId> Clients::passing() const {
    std::vector<ClientId> ids;
    for (const auto& [id, client] : clients_) {
        if (client.is_passing()) {
            ids.push_back(id);
        }
    }
    return ids;
}

StreamPlayer* Clients::player_of(ClientId id) const {
    const auto found = clients_.find(id);
    return found != clients_.end() ? found->second.player : nullptr;
}

std::optional<std::pair<ClientId, Request>> Clients::next_exclusive() const {
    for (const auto& [id, client] : clients_) {
        if (client.wants_port()) {
            return std::pair(id, client.request);
        }
    }
    return std::nullopt;
}

Bytes Clients::take_unsent(ClientId id) {
    return std::exchange(clients_.at(id).unsent, {});
}

bool Clients::has_ended(ClientId id) const {
    return clients_.at(id).has_ended;
}

}  // namespace vfd
