#include <optional>
#include <utility>

#include "common/program.h"
#include "send/client.h"
#include "send/modes.h"
#include "send/send_options.h"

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
    "  date | vfd-text | vfd-send --page date;  vfd-send --show date\n"
    "  vfd-send --listen | while read -r kind key code; do echo \"$key\"; done\n"};

/// A server knows the model and the connection, so it is looked for before they are needed.
void send_by_server_or_port(const SendCommandLine& options, const Console& console) {
    const Job& job = options.job();
    std::optional<FoundServer> server =
        job.port.empty() ? std::nullopt : find_server(job, job.needs_server_for, console);
    if (server) {
        const Model model = find_model(server->term("--model"));
        send_to_server(job, std::move(*server), model, options.demands(model), console);
    } else {
        const Connection connection = options.connection();
        send_directly(job, connection, options.demands(connection.model), console);
    }
}

int run_send(CommandLine& line, const Console& console) {
    const SendCommandLine options(line, console);
    const Job& job = options.job();
    switch (job.mode) {
        case Job::Mode::Send:
            send_by_server_or_port(options, console);
            break;
        case Job::Mode::Serve:
            serve(job, options.connection(), console);
            break;
        case Job::Mode::DryRun:
            dry_run(job, options.connection(), console);
            break;
        case Job::Mode::Probe:
            probe_port(job, options.connection(), line.config(), console);
            break;
    }
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::send_info, argc, argv, vfd::cmd::run_send);
}
