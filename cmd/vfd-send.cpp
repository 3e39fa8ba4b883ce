#include <fmt/core.h>

#include "common/program.h"
#include "send/connection.h"
#include "send/transfer.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo send_info{
    "vfd-send", "[FILE...]",
    "Carry a VFD command stream to a serial port, no faster than the module takes it.\n"
    "Without FILE, read standard input. The module's replies go to standard output.",
    "  vfd-text hello | vfd-send -m GU128X32D-7003 -p /dev/ttyUSB0\n"
    "  vfd-img logo.png | vfd-macro --store 0 | vfd-send --write-eeprom\n"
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
        if (listen && !model.has(Feature::Checksum)) {
            throw UsageError(fmt::format(
                "--listen needs replies, and GU-7000 modules such as the {} never send any",
                model.name));
        }
        check_send_options(model, options);
        return options;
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

int run_send(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    Connection connection(line, settings, console);
    RunOptions run(line);
    std::vector<std::string> paths = line.parse();
    const Model model = settings.model();
    SendOptions options = run.apply_to(connection.send_options(model), model, line);
    if (!run.dry_run) {
        settings.port();  // Its absence is reported before any input is read.
    }
    const bool only_listens = run.listen && ::isatty(STDIN_FILENO) != 0;
    if (paths.empty() && !only_listens) {
        refuse_waiting_for_keyboard("a stream");
        paths.emplace_back("-");
    }
    const Input input(paths, model, options.raw, run.write_eeprom, console);
    options.verify = options.verify || (input.has_eeprom_write && !run.no_verify);
    if (run.dry_run) {
        dry_run(model, *connection.open_virtual(model, options), options, input, console);
        return 0;
    }
    const std::unique_ptr<Bus> bus = connection.open_when_free(model, run.wait);
    Transfer(model, *bus, false, options, console).run(input, run.listen);
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::send_info, argc, argv, vfd::cmd::run_send);
}
