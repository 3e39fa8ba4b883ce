#include "vfd/serve/clients.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/serve/layer_message.h"
#include "vfd/serve/screen_updater.h"

namespace vfd {

Clients::Clients(const Model& model, const Techniques& techniques, Compositor& compositor,
                 ServerIo& io, std::function<PortStatus()> port_status)
    : model_(&model),
      techniques_(techniques),
      compositor_(&compositor),
      io_(&io),
      port_status_(std::move(port_status)),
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
    if (message.kind == Message::Kind::Data && client.request.is_exclusive()) {
        append(client.unsent, as_bytes(message.field(0)));
    } else if (message.kind == Message::Kind::Data) {
        player_for(id, client).write(as_bytes(message.field(0)), io_->now());
    } else if (message.kind == Message::Kind::Layer && !client.request.is_exclusive()) {
        take_layer(id, client, message);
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
    } else if (!request->is_writer()) {
        try {
            answer(id, *request);
        } catch (const InputError& error) {
            fail(id, error);
        }
    } else if (writer_count() > most) {
        fail(id,
             LinkError(fmt::format("the server has {} writers, which is the most it takes", most)));
    }
}

std::size_t Clients::writer_count() const {
    return std::count_if(clients_.begin(), clients_.end(),
                         [](const auto& entry) { return entry.second.request.is_writer(); });
}

/// A request that changes the screen is done once that is delivered, like a writer's.
void Clients::answer(ClientId id, const Request& request) {
    LayerStack& stack = compositor_->stack();
    clients_.at(id).has_ended = true;
    if (request.purpose == Request::Purpose::Remove) {
        for (const Layer& layer : stack.remove(request.layer.name, io_->now())) {
            const StreamPlayer* player = player_of(layer.id);
            // A live notice is meant to come back, with the next alert.
            if (player != nullptr && !player->is_done() && !layer.options.is_notice()) {
                io_->tell(id, {Message::Kind::Warning,
                               {fmt::format("process {} is still writing to '{}', which will come "
                                            "back with its next screen",
                                            layer.process, request.layer.name)}});
            }
        }
    } else if (request.purpose == Request::Purpose::Show) {
        stack.show(request.layer.page, io_->now());
        has_woken_ = true;
    } else if (request.purpose == Request::Purpose::Status) {
        const ServerStatus report = status(request.mounting);
        io_->tell(id, {Message::Kind::Report,
                       {request.wants_json ? report.as_json() : report.as_table()}});
        finish(id);
    } else {
        const Bytes stream = ScreenUpdater::snapshot(*model_, techniques_, stack.scene());
        io_->tell(id, {Message::Kind::Stream, {std::string(as_text(stream))}});
        finish(id);
    }
}

ServerStatus Clients::status(Mounting mounting) const {
    const LayerStack& stack = compositor_->stack();
    const Duration now = io_->now();
    ServerStatus status{.model = model_->name,
                        .port = port_status_(),
                        .writers = writer_count(),
                        .pages = {stack.pages().names().begin(), stack.pages().names().end()},
                        .shown_page = stack.pages().shown()};
    for (const Layer& layer : stack.layers()) {
        status.layers.push_back(
            {.options = layer.options,
             .box = mounting.turn(layer.box, model_->screen),
             .process = layer.process,
             .is_live = player_of(layer.id) != nullptr,
             .is_shown = stack.is_shown(layer.options),
             .age = now - layer.drawn_at,
             .time_left = layer.expires_at ? std::max(*layer.expires_at - now, Duration::zero())
                                           : layer.options.notice_time});
    }
    std::ranges::reverse(status.layers);
    return status;
}

StreamPlayer& Clients::player_for(ClientId id, Client& client) {
    if (client.player == nullptr) {
        client.player = &compositor_->add(id, io_->process_of(id), client.request.layer,
                                          macro_store_->eeprom(), io_->now());
    }
    return *client.player;
}

void Clients::take_layer(ClientId id, Client& client, const Message& message) {
    if (std::optional<LayerUpdate> update = layer_in(message, *model_)) {
        player_for(id, client);
        compositor_->put(id, std::move(*update), io_->now());
    } else {
        fail(id, LinkError("the server did not understand a layer"));
    }
}

void Clients::leave(ClientId id) {
    if (const auto found = clients_.find(id); found != clients_.end()) {
        if (found->second.player != nullptr) {
            compositor_->leave(id, io_->now());
        }
        clients_.erase(found);
    }
}

void Clients::advance() {
    compositor_->advance(io_->now());
    for (const auto& [id, error] : compositor_->take_refusals()) {
        fail(id, error);
    }
    for (auto& [id, client] : clients_) {
        if (client.request.rejoins) {
            report_withdrawal(id, client);
        }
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
            client.last_version = compositor_->stack().version();
        }
    }
}

/// So that a writer does not bring a dismissed notice, say, to the next server.
void Clients::report_withdrawal(ClientId id, Client& client) {
    client.screen_version = std::max(client.screen_version, compositor_->screen_version(id));
    const std::uint64_t withdrawn =
        compositor_->stack().find(id) != nullptr ? 0 : client.screen_version;
    if (std::exchange(client.withdrawn_version, withdrawn) != withdrawn) {
        io_->tell(id, {Message::Kind::Withdrawn, {flag_field(withdrawn != 0)}});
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
        if (client.waits_for_port() && io_->now() >= client.joined_at + client.request.patience) {
            fail(id, cause);
        }
    }
}

void Clients::explain_wait(ClientId holder, Duration long_time) {
    const auto cause = [&] {
        return fmt::format("{}: process {} has the port to itself, for --raw or --write-eeprom",
                           port_status_().name, io_->process_of(holder));
    };
    for (auto& [id, client] : clients_) {
        if (id == holder || !client.waits_for_port()) {
            client.held_up_since.reset();
            continue;
        }
        client.held_up_since = client.held_up_since.value_or(io_->now());
        const Duration waited = io_->now() - *client.held_up_since;
        if (client.request.timeout && waited >= *client.request.timeout) {
            fail(id,
                 LinkError(cause(), "gave up waiting after " + describe(*client.request.timeout)));
        } else if (waited >= long_time && !std::exchange(client.knows_holder, true)) {
            io_->tell(id, {Message::Kind::Warning, {cause() + "; waiting"}});
        }
    }
}

bool Clients::is_anyone_waiting_for(ClientId holder) const {
    return std::any_of(clients_.begin(), clients_.end(), [&](const auto& entry) {
        return entry.first != holder && entry.second.waits_for_port();
    });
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
    if (std::exchange(client.player, nullptr) != nullptr) {
        compositor_->leave(id, io_->now());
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
