#include "serve/serving.h"

#include <utility>

#include "vfd/font/builtin_font.h"

namespace vfd::test {
namespace {

ModuleSettings settings_for(const Model& model, const ServingSetup& setup) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.keypad = settings.auto_send = setup.has_keypad;
    if (setup.options.send.packets) {
        settings.use_packets(model);
    }
    return settings;
}

ServerOptions with_buffer(ServerOptions options, const Model& model) {
    options.port = "port";
    options.send.buffer = model.receive_buffer;
    return options;
}

}  // namespace

void TappedBus::check_plug() const {
    if (!is_plugged_in) {
        throw Disconnected(name() + ": unplugged");
    }
}

std::size_t TappedBus::write(ByteSpan bytes) {
    check_plug();
    const std::size_t taken = VirtualBus::write(bytes);
    append(written, bytes.first(taken));
    return taken;
}

Bytes TappedBus::read(Duration patience) {
    check_plug();
    return kept_.empty() ? VirtualBus::read(patience) : std::exchange(kept_, {});
}

void TappedBus::idle(Duration patience) {
    append(kept_, VirtualBus::read(patience));
}

Serving::Serving(const Model& model, ServingSetup setup)
    : bus(setup.firmware.value_or(model), settings_for(model, setup), std::move(setup.wiring)),
      model_(&model),
      options_(with_buffer(setup.options, model)) {
    start_server();
    send({});
    bus.written.clear();
}

ClientId Serving::join(const Request& request, Duration at) {
    const ClientId client = new_client();
    say(client, join_message(request), at);
    return client;
}

void Serving::say(ClientId client, Message message, Duration at) {
    actions_[client].push_back({at, std::move(message)});
}

void Serving::write(ClientId client, ByteSpan bytes, Duration at) {
    while (!bytes.empty()) {
        const ByteSpan some = bytes.first(std::min(bytes.size(), most_message_data));
        say(client, {Message::Kind::Data, {std::string(as_text(some))}}, at);
        bytes = bytes.subspan(some.size());
    }
    say(client, {Message::Kind::Pause}, at);
}

void Serving::kill(ClientId client, Duration at) {
    actions_[client].push_back({at});
}

ClientId Serving::start(ByteSpan stream, const Request& request, Duration at) {
    const ClientId client = join(request, at);
    write(client, stream, at);
    say(client, {Message::Kind::End}, at);
    return client;
}

std::string Serving::send(ByteSpan stream, const Request& request) {
    const ClientId client = start(stream, request);
    std::string outcome = await(client);
    server_->clients().leave(client);
    told_.erase(client);
    return outcome;
}

void Serving::run_for(Duration time) {
    for (run_ends_at_ = now() + time; now() < run_ends_at_;) {
        if (server_) {
            take_turn();
        } else {
            bus.idle(*run_ends_at_ - now());
        }
    }
    run_ends_at_.reset();
}

void Serving::kill_server() {
    server_.reset();
    actions_.clear();
    told_.clear();
}

std::string Serving::await(ClientId client) {
    for (const Duration deadline = now() + 1min; now() < deadline; take_turn()) {
        for (const Message& message : told_[client]) {
            if (message.kind == Message::Kind::Done) {
                return "done";
            }
            if (message.kind == Message::Kind::Failed) {
                return "status " + message.field(0) + ": " + message.field(1);
            }
        }
    }
    return "no answer";
}

std::string Serving::told(ClientId client, Message::Kind kind) {
    std::string lines;
    for (const Message& message : told_[client]) {
        if (message.kind == kind) {
            lines += (lines.empty() ? "" : "\n") + message.field(0);
        }
    }
    return lines;
}

void Serving::watch(std::function<void(const Command&)> look) {
    emulator().hooks.ran = [before = emulator().hooks.ran,
                            look = std::move(look)](const Command& command) {
        if (before) {
            before(command);
        }
        look(command);
    };
}

Bus& Serving::open_bus() {
    if (is_port_locked) {
        throw busy_port(bus.name());
    }
    if (!bus.is_plugged_in) {
        throw PortUnavailable(bus.name() + ": no such port");
    }
    return bus;
}

void Serving::tell(ClientId client, const Message& message) {
    told_[client].push_back(message);
    has_news_ = true;
}

bool Serving::exchange(Clients& clients, Duration patience) {
    // Coming back early lets a test see at once what a client was told.
    NextTime until = earliest({now() + patience, run_ends_at_});
    if (std::exchange(has_news_, false)) {
        until = now();
    }
    for (const auto& [client, actions] : actions_) {
        if (clients.has_room(client) || !actions.front().message) {
            until = earliest({until, actions.front().at});
        }
    }
    if (until > now()) {
        bus.idle(*until - now());
    }
    bool has_heard = false;
    for (auto& [client, actions] : actions_) {
        for (; !actions.empty() && actions.front().at <= now(); actions.pop_front()) {
            if (!actions.front().message) {
                clients.leave(client);
            } else if (clients.has_room(client)) {
                clients.receive(client, *actions.front().message);
            } else {
                break;
            }
            has_heard = true;
        }
    }
    std::erase_if(actions_, [](const auto& entry) { return entry.second.empty(); });
    return has_heard;
}

Bytes plan_text(Planner& planner, Size box, std::string_view text, bool inverted) {
    constexpr Size cell{6, 8};
    Page page{.dots = Bitmap(box)};
    Point pen;
    for (const char character : text) {
        if (character == '\n') {
            pen = {0, pen.y + cell.height};
        } else if (page.dots.bounds().contains(Rect::at(pen, cell))) {
            page.dots.draw(BuiltinFont(Face::Small).stand_in(character), pen);
            page.cells.push_back({static_cast<char32_t>(character), Rect::at(pen, cell)});
            pen.x += cell.width;
        }
    }
    return planner.draw(page, {.face = Face::Small, .inverted = inverted});
}

Bytes text_stream(const Model& model, Rect box, std::string_view text) {
    Planner planner(model, {.box = box});
    Bytes stream = plan_text(planner, box.size(), text);
    append(stream, planner.finish());
    return stream;
}

Bytes picture_stream(const Model& model, Rect box, const Bitmap& picture) {
    Planner planner(model, {.box = box});
    Bytes stream = planner.draw(picture);
    append(stream, planner.finish());
    return stream;
}

}  // namespace vfd::test
