#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>

#include <csignal>
#include <thread>

#include "common/stop_signal.h"
#include "send/client.h"
#include "send/modes.h"
#include "send/port.h"
#include "vfd/base/clock.h"
#include "vfd/serve/socket/socket_io.h"

namespace vfd::cmd {
namespace {

ListenSockets listen_for_clients(const std::string& port, Duration patience,
                                 const Console& console) {
    const Duration deadline = steady_now() + patience;
    for (bool is_first_try = true;; is_first_try = false) {
        try {
            return ListenSockets(port);
        } catch (const PortUnavailable& error) {
            if (patience == Duration::zero()) {
                throw;
            }
            if (steady_now() >= deadline) {
                throw LinkError(error.what(), "gave up waiting after " + describe(patience));
            }
            if (is_first_try) {
                console.note(std::string(error.what()) + "; waiting");
            }
        }
        std::this_thread::sleep_for(100ms);
    }
}

/// Starts a process that ends when this one does. True in that process.
bool fork_helper() {
    const pid_t parent = ::getpid();
    std::signal(SIGCHLD, SIG_IGN);
    const pid_t child = ::fork();
    if (child < 0) {
        throw LinkError("cannot start the first writer: " + system_message());
    }
    if (child == 0 && (::prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || ::getppid() != parent)) {
        throw Finished();
    }
    return child == 0;
}

/// So that whoever feeds the first writer notices if that ends.
void give_up_standard_input() {
    const Descriptor nothing(::open("/dev/null", O_RDONLY | O_CLOEXEC));
    ::dup2(nothing.get(), STDIN_FILENO);
}

Message welcome(const Connection& connection) {
    Message message{Message::Kind::Welcome,
                    {std::string(protocol_version), "--model", connection.model.name}};
    for (const auto& [name, value] : terms_of(connection)) {
        message.fields.push_back(name);
        message.fields.push_back(value);
    }
    return message;
}

/// What the first writer would have learnt from a greeting, and needs.
FoundServer own_server(Channel channel) {
    return {std::move(channel),
            {{std::string(identity_term), ""}, {std::string(eeprom_term), format_eeprom({})}}};
}

void run_server(Server& server, SocketIo& io, const std::string& port) {
    try {
        io.open_bus();
    } catch (const PortUnavailable&) {
        // The server will say so, and wait. Any other failure would not mend by itself.
    }
    announce_readiness(environment("NOTIFY_SOCKET"));
    while (!io.is_stopping()) {
        server.take_turn();
    }
    if (io.has_lost_port_for_good()) {
        throw LinkError(port + ": the pty has been closed, and cannot come back",
                        "to outlast a pty, serve a link to it, as vfd-sim --link makes");
    }
    try {
        server.close();
    } catch (const Error& error) {
        io.log(error.what());
    }
}

}  // namespace

void serve(const Job& job, const Connection& connection, const Console& console) {
    const Model& model = connection.model;
    const std::string& port = job.port;
    const Input input(job, model, console);
    const Bytes macros =
        job.macros_path ? InputFile(*job.macros_path).read_all(largest_eeprom_stream) : Bytes();
    std::optional<ListenSockets> sockets = listen_for_clients(port, job.patience, console);

    // The first writer is a process like any other, so that it too can stall or fail alone.
    std::optional<std::pair<Channel, Channel>> ends = Channel::make_pair();
    if (fork_helper()) {
        Channel channel = std::move(ends->second);
        ends.reset();
        sockets.reset();
        Request patient = job.request(input.options_for(connection).verify);
        patient.patience = Request::for_ever;
        patient.timeout.reset();
        patient.rejoins = false;
        try {
            ClientRun(job, model, input, patient, {}, console)
                .send_through(own_server(std::move(channel)));
        } catch (const ServerGone&) {
            // It has said why itself.
        }
        return;
    }
    give_up_standard_input();
    StopSignal stop;
    const ProcessHooks hooks{stop.descriptor(), [&] { stop.received(); },
                             [&](const std::string& line) { console.note(line); }};
    Connection next = connection;
    const auto open = [&] {
        std::unique_ptr<Bus> bus = open_bus(next, console);
        next.resets = false;
        return bus;
    };
    SocketIo io(std::move(*sockets), open, welcome(connection), hooks);
    io.adopt(std::move(ends->first));
    ends.reset();
    ServerOptions options = job.server;
    options.port = port;
    options.send = connection.send;
    options.send.raw = false;  // That is said of the first writer alone.
    Server server(model, options, io);
    server.clients().learn_macros(macros);
    run_server(server, io, port);
    stop.check();
}

}  // namespace vfd::cmd
