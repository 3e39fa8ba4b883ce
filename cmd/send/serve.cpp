#include "send/serve.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>

#include <algorithm>
#include <csignal>
#include <thread>

#include "common/stop_signal.h"
#include "send/client.h"
#include "vfd/serve/socket/socket_io.h"

namespace vfd::cmd {
namespace {

constexpr double seconds_in_a_year = 365.0 * 86400;
/// How long a server that was started at the same moment may take to appear.
constexpr Duration server_start_time = 2s;
constexpr Duration look_interval = 20ms;

std::optional<Duration> unless_zero(double seconds) {
    return seconds > 0 ? std::optional(from_seconds(seconds)) : std::nullopt;
}

ListenSockets listen_for_clients(const std::string& port, Duration patience,
                                 const Console& console) {
    const Duration deadline = now() + patience;
    for (bool is_first_try = true;; is_first_try = false) {
        try {
            ListenSockets sockets(port);
            sockets.follow_port();
            return sockets;
        } catch (const PortUnavailable& error) {
            if (patience == Duration::zero()) {
                throw;
            }
            if (now() >= deadline) {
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

ServeOptions::ServeOptions(CommandLine& line, Settings& settings, Connection& connection,
                           const Console& console)
    : line_(&line), settings_(&settings), connection_(&connection), console_(&console) {
    line.flag("--serve", serves_, "hold the port, and share the screen with later runs")
        .details(
            "The input is the first writer, and it goes on serving after that ends. It waits for a "
            "port that is absent or busy.");
    line.real("--refresh", "SECONDS", refresh_, 0, seconds_in_a_year,
              "how often a server puts the module right; 0 for never (default: 10)")
        .config_key("refresh");
    line.real("--blank-after", "SECONDS", blank_after_, 0, seconds_in_a_year,
              "a server switches the glass off after so long unchanged (default: never)")
        .details("The next change switches it on again.")
        .config_key("blank-after");
    line.text("--macros", "FILE", macros_path_,
              "the stream that stored the module's macros, for a server's writers to run")
        .details("It is not sent. Macros that are stored through the server are known without it.")
        .config_key("macros");
    line.real("--for", "SECONDS", notice_time_, 0.01, seconds_in_a_year,
              "lie on top of a server's screen for so long, then give way")
        .details("The time counts from when the latest screen was delivered.");
    line.flag("--snapshot", takes_snapshot_, "write a stream that draws a server's screen")
        .details("`vfd-decode --screen` shows it.");
    techniques_.emplace(line);
}

void ServeOptions::check(bool has_files) const {
    const auto is_given = [&](std::string_view name) {
        return line_->origin_of(name) == Origin::CommandLine;
    };
    const auto refuse_with = [&](std::string_view name,
                                 std::initializer_list<std::string_view> others) {
        for (const std::string_view other : others) {
            if (is_given(name) && is_given(other)) {
                throw UsageError(fmt::format("{} and {} do not go together", name, other));
            }
        }
    };
    refuse_with("--dry-run", {"--serve", "--for", "--snapshot"});
    refuse_with("--for", {"--raw", "--write-eeprom"});
    refuse_with("--snapshot", {"--serve", "--for", "--raw", "--write-eeprom", "--listen"});
    for (const std::string_view name :
         {"--refresh", "--blank-after", "--macros", "--use", "--avoid", "--conservative"}) {
        if (is_given(name) && !serves_) {
            throw UsageError(fmt::format("{} is for the server", name),
                             "give it to vfd-send --serve");
        }
    }
    if (takes_snapshot_ && has_files) {
        throw UsageError("--snapshot reads no file", "redirect its output to save it");
    }
    if (takes_snapshot_ && output_is_window()) {
        throw UsageError("--snapshot writes a command stream, which would garble the terminal",
                         "pipe it to vfd-decode --screen, or redirect it to a file");
    }
}

Request ServeOptions::complete(Request request) const {
    if (notice_time_) {
        request.notice_time = from_seconds(*notice_time_);
    }
    if (takes_snapshot_) {
        request.purpose = Request::Purpose::Snapshot;
    }
    return request;
}

std::optional<FoundServer> ServeOptions::find_server(Duration patience) const {
    const std::string port = settings_->port();
    const Duration deadline = now() + std::max(patience, server_start_time);
    for (;; std::this_thread::sleep_for(look_interval)) {
        std::optional<FoundServer> server =
            greet_server(port, deadline, [&](const std::string& line) { console_->warn(line); });
        if (server || !(notice_time_ || takes_snapshot_)) {
            return server;
        }
        if (now() >= deadline) {
            throw LinkError(fmt::format("{}: {} needs a server, and the port has none", port,
                                        takes_snapshot_ ? "--snapshot" : "--for"),
                            "start one with vfd-send --serve");
        }
    }
}

FoundServer ServeOptions::find_late_server(Duration patience) const {
    std::optional<FoundServer> server = find_server(patience);
    if (!server) {
        throw busy_port(settings_->port());
    }
    agree_with(*server);
    return std::move(*server);
}

bool ServeOptions::is_served() const {
    return has_server(settings_->port());
}

Model ServeOptions::agree_with(const FoundServer& server) const {
    const auto contradiction = [&](const std::string& name, const std::string& ours,
                                   const std::string& theirs) {
        return UsageError(fmt::format("{}: '{}' contradicts the port's server, which has '{}'",
                                      line_->place_of(name), ours, theirs),
                          "leave it out to use the server's, or restart the server with it");
    };
    Model model = find_model(server.term("--model"));
    // Wherever a model was chosen, the filters have probably written for it too.
    const Model ours = settings_->chosen_model().value_or(settings_->with_geometry(model));
    if (ours.name != model.name) {
        throw contradiction(settings_->has_option("geometry") ? "--geometry" : "--model", ours.name,
                            model.name);
    }
    // The server may have been told to override the config file that both read.
    const auto is_given = [&](const auto& term) {
        const Origin origin = line_->origin_of(term.first);
        return origin == Origin::CommandLine || origin == Origin::Variable;
    };
    // A writer that gives none need not know enough to make a connection.
    if (std::ranges::any_of(connection_->terms(), is_given)) {
        connection_->send_options(model);
    }
    for (const auto& term : connection_->terms()) {
        if (is_given(term) && term.second != server.term(term.first)) {
            throw contradiction(term.first, term.second, server.term(term.first));
        }
    }
    if (line_->origin_of("--no-verify") == Origin::CommandLine &&
        server.term("--verify") == "yes" && line_->origin_of("--write-eeprom") == Origin::Default) {
        throw UsageError("--no-verify contradicts the port's server, which verifies",
                         "leave it out, or restart the server without --verify");
    }
    if (line_->origin_of("--reset") == Origin::CommandLine) {
        throw UsageError("--reset would blank what the port's server shows",
                         "leave it out, or restart the server, which pulses its reset line");
    }
    return model;
}

Message ServeOptions::welcome(const Model& model) const {
    Message message{Message::Kind::Welcome, {std::string(protocol_version), "--model", model.name}};
    for (const auto& [name, value] : connection_->terms()) {
        message.fields.push_back(name);
        message.fields.push_back(value);
    }
    return message;
}

ServerOptions ServeOptions::server_options(SendOptions send) const {
    send.raw = false;  // That is said of the first writer alone.
    return {.send = send,
            .techniques = techniques_->chosen(),
            .refresh = unless_zero(refresh_),
            .blank_after = unless_zero(blank_after_)};
}

void ServeOptions::serve(const Model& model, const SendOptions& options, const Input& input,
                         const Request& request) const {
    const Bytes macros =
        macros_path_ ? InputFile(*macros_path_).read_all(largest_eeprom_stream) : Bytes();
    const std::string port = settings_->port();
    std::optional<ListenSockets> sockets = listen_for_clients(port, request.patience, *console_);

    // The first writer is a process like any other, so that it too can stall or fail alone.
    std::optional<std::pair<Channel, Channel>> ends = Channel::make_pair();
    if (fork_helper()) {
        Channel channel = std::move(ends->second);
        ends.reset();
        sockets.reset();
        Request patient = request;
        patient.patience = Request::for_ever;
        try {
            run_client(std::move(channel), port, model, patient, *console_, input);
        } catch (const ServerGone&) {
            // It has said why itself.
        }
        return;
    }
    give_up_standard_input();
    StopSignal stop;
    const ProcessHooks hooks{stop.descriptor(), [&] { stop.received(); },
                             [&](const std::string& line) { console_->note(line); }};
    SocketIo io(
        std::move(*sockets), [&] { return connection_->open(model); }, welcome(model), hooks);
    io.adopt(std::move(ends->first));
    ends.reset();
    Server server(model, server_options(options), io);
    server.clients().learn_macros(macros);
    run_server(server, io, port);
    stop.check();
}

}  // namespace vfd::cmd
