#include "send/serve_guest.h"

#include <fmt/core.h>

#include <array>
#include <thread>

#include "vfd/base/utf8.h"
#include "vfd/link/time_trial.h"
#include "vfd/serve/clients.h"

namespace vfd::cmd {
namespace {

/// A working server answers within a fraction of this, whatever it is sending.
constexpr Duration greeting_time = 10s;

/// Anybody can take a socket's name, so a server must be somebody who could open the port too.
std::optional<Channel> connect_to_server(const std::string& port, const Console* warns) {
    for (const std::string& name : server_names(port)) {
        std::optional<Channel> channel = Channel::connect(name);
        if (!channel) {
            continue;
        }
        const User user = channel->peer();
        const std::optional<Access> access = Access::to(port);
        if (user.id == ::geteuid() || !access || access->allows(user)) {
            return channel;
        }
        if (warns != nullptr) {
            warns->warn(fmt::format(
                "{}: process {} claims to serve the port, but user {} may not open it; ignored",
                port, channel->peer_process(), user.id));
        }
    }
    return std::nullopt;
}

FoundServer accept_welcome(Channel channel, const Message& welcome, const std::string& port) {
    if (welcome.kind != Message::Kind::Welcome || welcome.field(0) != protocol_version) {
        throw LinkError(
            fmt::format("{}: its server is from another release of vfd-send", port),
            fmt::format("restart the server, which is process {}", channel.peer_process()));
    }
    FoundServer server{std::move(channel)};
    for (std::size_t index = 1; index + 1 < welcome.fields.size(); index += 2) {
        server.terms[welcome.fields[index]] = welcome.fields[index + 1];
    }
    return server;
}

}  // namespace

bool has_server(const std::string& port) {
    return connect_to_server(port, nullptr).has_value();
}

std::optional<FoundServer> greet_server(const std::string& port, Duration deadline,
                                        const Console& console) {
    for (;; std::this_thread::sleep_for(20ms)) {
        std::optional<Channel> channel = connect_to_server(port, &console);
        if (!channel) {
            return std::nullopt;
        }
        poll_for(channel->descriptor(), POLLIN, greeting_time);
        const std::optional<Message> greeting = channel->receive();
        if (!greeting) {
            throw LinkError(fmt::format("{}: its server, process {}, does not answer", port,
                                        channel->peer_process()),
                            "see whether it has been suspended or has just ended");
        }
        if (greeting->kind == Message::Kind::Failed) {
            throw error_in(*greeting);
        }
        if (greeting->kind != Message::Kind::Full) {
            return accept_welcome(std::move(*channel), *greeting, port);
        }
        if (now() >= deadline) {
            throw LinkError(fmt::format("{}: its server has {} writers, which is the most it takes",
                                        port, Clients::most),
                            "--wait waits for one to leave");
        }
    }
}

ClientSession::ClientSession(Channel channel, std::string port, const Model& model,
                             const Request& request, const Console& console)
    : channel_(std::move(channel)),
      port_(std::move(port)),
      model_(&model),
      request_(request),
      console_(&console) {}

void ClientSession::run(const Input& input, ByteSpan already_read) {
    send(join_message(request_));
    try {
        send_input(input, already_read);
        finish();
    } catch (const InputError&) {
        finish();  // What came before the refusal is shown, as it would be without a server.
        throw;
    } catch (const std::exception&) {
        if (is_storing_) {
            console_->warn(half_written_eeprom);
        }
        throw;
    }
    while (request_.listens) {
        await(-1, 0);
    }
}

void ClientSession::send_input(const Input& input, ByteSpan already_read) {
    if (input.checked) {
        Bytes stream;
        for (const Item& item : *input.checked) {
            append(stream, item.wire);
        }
        send_data(stream);
        return;
    }
    bool warns = false;  // What was already read has had its warnings.
    Guard guard(*model_, false, [&](const std::string& message) {
        if (warns) {
            console_->warn(message);
        }
    });
    guard.check_also = [this](const Item& item) {
        if (TimeTrial::is_started_by(item, *model_)) {
            throw UsageError(
                "the test card cannot go through a server, where every page would pass",
                "stop the server, and send it again");
        }
    };
    guard.screen(already_read);
    send_data(already_read);
    warns = true;
    for (std::span paths(input.paths); !paths.empty(); paths = paths.subspan(1)) {
        const bool was_live = is_live(paths.front());
        send_file(paths.front(), guard);
        if (was_live && request_.purpose != Request::Purpose::SendRaw) {
            screen_ahead(paths.subspan(1), guard.without_warnings());
        }
    }
}

void ClientSession::send_file(const std::string& path, Guard& guard) {
    InputFile file(path);
    guard.begin(file.name());
    for (;;) {
        if (!file.wait(Duration::zero())) {
            send({Message::Kind::Pause});
        }
        while (!await(file.descriptor(), POLLIN)) {
        }
        const ByteSpan bytes = file.read_some();
        if (bytes.empty()) {
            break;
        }
        if (request_.purpose != Request::Purpose::SendRaw) {
            guard.screen(bytes);
        }
        send_data(bytes);
    }
    guard.end();
}

void ClientSession::send_data(ByteSpan bytes) {
    while (!bytes.empty()) {
        const ByteSpan some = bytes.first(std::min(bytes.size(), most_message_data));
        send({Message::Kind::Data, {std::string(as_text(some))}});
        bytes = bytes.subspan(some.size());
    }
}

void ClientSession::send(const Message& message) {
    while (!channel_.send(message)) {
        await(channel_.descriptor(), POLLOUT);
    }
}

void ClientSession::finish() {
    if (request_.purpose != Request::Purpose::Snapshot) {
        send({Message::Kind::End});
    }
    while (!is_done_) {
        await(-1, 0);
    }
}

/// Waits once, and acts on what the server says. True if `descriptor` is ready.
bool ClientSession::await(int descriptor, short events) {
    std::array<pollfd, 4> watched{{{.fd = descriptor, .events = events},
                                   {.fd = channel_.descriptor(), .events = POLLIN},
                                   {.fd = request_.listens ? STDOUT_FILENO : -1},
                                   {.fd = stop_.descriptor(), .events = POLLIN}}};
    poll_for(watched, 1h);
    stop_.check();
    if (watched[2].revents != 0) {
        throw ClosedPipe();
    }
    if (watched[1].revents != 0) {
        if (const std::optional<Message> message = channel_.receive()) {
            take(*message);
        } else if (channel_.is_closed()) {
            throw ServerGone(fmt::format("{}: its server has gone", port_),
                             "start it again with vfd-send --serve");
        }
    }
    return watched[0].revents != 0;
}

void ClientSession::take(const Message& message) {
    switch (message.kind) {
        case Message::Kind::Failed:
            throw error_in(message);
        case Message::Kind::Warning:
            console_->warn(message.field(0));
            break;
        case Message::Kind::Reply:
            print(printable(message.field(0)) + "\n");
            break;
        case Message::Kind::Stream:
            print(message.field(0));
            break;
        case Message::Kind::Storing:
            is_storing_ = true;
            break;
        case Message::Kind::Done:
            is_done_ = true;
            break;
        default:
            break;
    }
}

}  // namespace vfd::cmd
