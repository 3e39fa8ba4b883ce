#include <fmt/core.h>

#include "common/program.h"
#include "send/client.h"
#include "send/connection.h"
#include "send/probe_options.h"
#include "send/serve.h"
#include "send/transfer.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo send_info{
    "vfd-send", "[FILE...]",
    "Carry a VFD command stream to a module, no faster than it takes it.\n"
    "Without FILE, read standard input. The module's replies go to standard output.",
    "  vfd-text hello | vfd-send -m GU128X32D-7003 -p /dev/ttyUSB0\n"
    "  vfd-send --probe >>~/.config/vfd/config\n"
    "  vfd-text hello | vfd-send -m GU144x16D-K610A8 -p /dev/spidev0.0 --busy-line GPIO24\n"
    "  vfd-img logo.png | vfd-macro --store 0 | vfd-send --write-eeprom\n"
    "  vfd-send --serve &  vfd-text -b 128x8+0+8 'Door open' | vfd-send --for 5\n"
    "  vfd-send --listen | while read -r kind key code; do echo \"$key\"; done\n"};

/// The options that are about this run, and not about the connection.
struct RunOptions {
    bool write_eeprom = false;
    bool no_verify = false;
    bool wait = false;
    bool listen = false;
    bool raw = false;
    bool dry_run = false;

    explicit RunOptions(CommandLine& line) {
        line.flag("--write-eeprom", write_eeprom,
                  "allow EEPROM writes; checks all input first, and verifies");
        line.flag("--no-verify", no_verify, "do not verify, not even EEPROM writes")
            .details("Use it when the module's TXD is not wired.");
        line.flag("--wait", wait,
                  "wait for a busy or absent port; for ever, unless --timeout is given");
        line.flag("--listen", listen, "go on printing keys and replies until stopped")
            .details("It also ends when standard output is closed.");
        line.flag("--raw", raw, "send the bytes unexamined, with no guards");
        line.flag("-n,--dry-run", dry_run, "open no port; report bytes, packets and time");
    }

    SendOptions apply_to(SendOptions options, const Model& model, const CommandLine& line) const {
        options.raw = raw;
        if (raw && line.origin_of("--verify") == Origin::Config) {
            options.verify = false;
        }
        if (options.verify && no_verify) {
            throw UsageError("--verify and --no-verify do not go together");
        }
        if (listen && !model.has(Feature::Replies)) {
            throw UsageError(fmt::format(
                "--listen needs replies, and GU-7000 modules such as the {} never send any",
                model.name));
        }
        check_send_options(model, options);
        return options;
    }

    /// The little that a writer needs of its server's options.
    SendOptions options_of(const FoundServer& server) const {
        return {.verify = server.term("--verify") == "yes" && !raw && !no_verify};
    }

    /// How long to wait for a port that is away, or a server that is full.
    Duration patience(const Connection& connection) const {
        return wait ? connection.longest_wait().value_or(Request::for_ever) : Duration::zero();
    }

    Request request(const Connection& connection, bool verifies) const {
        Request request{.patience = patience(connection), .listens = listen, .verifies = verifies};
        if (raw) {
            request.purpose = Request::Purpose::SendRaw;
        } else if (write_eeprom) {
            request.purpose = Request::Purpose::WriteEeprom;
        }
        return request;
    }
};

void dry_run(const Model& model, Bus& bus, const SendOptions& options, const Input& input,
             const Console& console) {
    Transfer transfer(model, bus, true, options, console);
    transfer.run(input, false);
    const Sender& sender = transfer.sender();
    print(fmt::format("{} bytes, {} on the wire, {} packets, {:.3f} s at {}\n",
                      sender.stream_bytes(), sender.bytes_written(), sender.packets(),
                      to_seconds(bus.now()), bus.describe_settings()));
}

/// Standard input stands in for no files, unless it is a keyboard and there is more to do than
/// read.
std::vector<std::string> files_to_read(std::vector<std::string> paths, const RunOptions& run,
                                       const ServeOptions& serving) {
    const bool needs_none = (run.listen || serving.serves()) && ::isatty(STDIN_FILENO) != 0;
    if (paths.empty() && !needs_none && !serving.takes_snapshot()) {
        refuse_waiting_for_keyboard("a stream");
        paths.emplace_back("-");
    }
    return paths;
}

int run_send(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    Connection connection(line, settings, console);
    RunOptions run(line);
    ServeOptions serving(line, settings, connection, console);
    ProbeOptions probe(line);
    const std::vector<std::string> paths = line.parse();
    if (probe.is_wanted()) {
        probe.check(!paths.empty());
        probe.run(settings, connection, serving, console);
        return 0;
    }
    serving.check(!paths.empty());

    std::optional<FoundServer> server;
    if (!run.dry_run && !serving.serves() && line.origin_of("--port") != Origin::Default) {
        server = serving.find_server(run.patience(connection));
    }
    const Model model = server ? serving.agree_with(*server) : settings.model();
    const SendOptions chosen = run.apply_to(
        server ? run.options_of(*server) : connection.send_options(model), model, line);
    if (!run.dry_run) {
        settings.port();  // Its absence is reported before any input is read.
    }
    Input input(files_to_read(paths, run, serving), model, run.raw, run.write_eeprom, console);
    SendOptions options = chosen;
    options.verify = options.verify || (input.has_eeprom_write && !run.no_verify);
    const Request request = serving.complete(run.request(connection, options.verify));

    if (run.dry_run) {
        dry_run(model, *connection.open_virtual(model, options), options, input, console);
        return 0;
    }
    if (serving.serves()) {
        serving.serve(model, chosen, input, request);
        return 0;
    }
    Handover handover([&] { return serving.is_served(); });
    if (!server) {
        try {
            if (const auto bus = connection.open_when_free(model, run.wait,
                                                           [&] { return serving.is_served(); })) {
                Transfer(model, *bus, false, options, console)
                    .run(input, run.listen, request.is_exclusive() ? nullptr : &handover);
                return 0;
            }
        } catch (const Handover::Due& due) {
            if (!due.has_more_input) {
                input.paths.clear();
            }
        }
        server = serving.find_late_server(request.patience);
    }
    run_client(std::move(server->channel), settings.port(), model, request, console, input,
               handover.sent());
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::send_info, argc, argv, vfd::cmd::run_send);
}
