#include <fmt/core.h>

#include <thread>

#include "common/program.h"
#include "common/settings.h"
#include "send/transfer.h"
#include "vfd/base/utf8.h"
#include "vfd/bus/open_port.h"
#include "vfd/bus/serial_port.h"
#include "vfd/bus/virtual_bus.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo send_info{
    "vfd-send", "[FILE...]",
    "Carry a VFD command stream to a serial port, no faster than the module takes it.\n"
    "Without FILE, read standard input. The module's replies go to standard output.",
    "  vfd-text hello | vfd-send -m GU128X32D-7003 -p /dev/ttyUSB0\n"
    "  vfd-img logo.png | vfd-macro --store 0 | vfd-send --write-eeprom\n"
    "  vfd-send --listen | while read -r kind key code; do echo \"$key\"; done\n"};

void print_ports(const Console& console) {
    const std::vector<PortDescription> ports = list_serial_ports();
    for (const PortDescription& port : ports) {
        print(fmt::format("{}\t{}\t{}\n", printable(port.path), printable(port.description),
                          printable(port.stable_path)));
    }
    if (ports.empty()) {
        console.note("no serial ports were found");
    }
}

struct SendFlags {
    SendOptions send;
    std::optional<int> buffer;
    std::optional<double> timeout;
    bool no_verify = false;
    bool write_eeprom = false;
    bool wait = false;
    bool listen = false;
    bool dry_run = false;

    explicit SendFlags(CommandLine& line) {
        line.choice<bool>("--parity", "PARITY", send.even_parity, {{"none", false}, {"even", true}},
                          "the parity (default: none)");
        line.choice<Handshake>("--handshake", "HOW", send.handshake,
                               {{"none", Handshake::None},
                                {"rtscts", Handshake::RtsCts},
                                {"cts", Handshake::Cts},
                                {"dsr", Handshake::Dsr}},
                               "how to tell that the module is busy (default: none)")
            .details(
                "`none` paces by the busy times, `rtscts` leaves the busy line to the driver, and "
                "`cts` and `dsr` poll it.");
        line.flag("--invert-busy", send.invert_busy,
                  "the polled line is asserted while the module is busy");
        line.integer("--buffer", "BYTES", buffer, 0, 4096,
                     "the module's receive buffer, if not the model's; 0 for none")
            .details("Give 0 for an A8 whose buffer is off.")
            .suggests({"0"});
        line.flag("--packets", send.packets, "send in packets, to an A8 in packet mode");
        line.flag("--verify", send.verify, "compare a K61x module's checksum with ours")
            .details("That is done every 512 bytes, whenever the input pauses, and at the end.");
        line.flag("--write-eeprom", write_eeprom,
                  "allow EEPROM writes; checks all input first, and verifies");
        line.flag("--no-verify", no_verify, "do not verify EEPROM writes")
            .details("Use it when the module's TXD is not wired.");
        line.integer("--retries", "N", send.retries, 0, 100,
                     "how often to resend a packet (default: 5)");
        line.real("--timeout", "SECONDS", timeout, 0.01, 86400,
                  "how long a module may be stuck or silent (default: 2)")
            .details("That is on top of the waits that the stream orders.");
        line.flag("--wait", wait,
                  "wait for a busy or absent port; for ever, unless --timeout is given");
        line.flag("--listen", listen, "go on printing keys and replies until stopped")
            .details("It also ends when standard output is closed.");
        line.flag("--raw", send.raw, "send the bytes unexamined, with no guards");
        line.flag("-n,--dry-run", dry_run, "open no port; report bytes, packets and time");
    }

    SendOptions for_model(const Model& model, int baud) const {
        SendOptions options = send;
        options.baud = baud;
        options.buffer = buffer.value_or(model.receive_buffer);
        options.timeout = timeout ? from_seconds(*timeout) : send.timeout;
        if (send.verify && no_verify) {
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

std::unique_ptr<SystemPort> await_port(const std::string& path, const SendOptions& options,
                                       const SendFlags& flags, const Console& console) {
    const PortSettings settings{options.baud, options.even_parity,
                                options.handshake == Handshake::RtsCts};
    const Duration deadline = flags.timeout ? now() + options.timeout : Duration::max();
    // A port that has just appeared may not have its permissions yet.
    Duration settled = Duration::zero();
    for (std::string reason;; std::this_thread::sleep_for(50ms)) {
        try {
            return open_port(path, settings);
        } catch (const PortUnavailable& error) {
            if (!flags.wait || now() >= deadline) {
                throw LinkError(error.what(),
                                flags.wait ? "gave up waiting after " + describe(options.timeout)
                                           : error.remedy());
            }
            if (std::exchange(reason, error.what()) != error.what()) {
                console.note(reason + "; waiting");
            }
            settled = now() + 1s;
        } catch (const LinkError&) {
            if (now() >= settled) {
                throw;
            }
        }
    }
}

void dry_run(const Model& model, const SendOptions& options, const Input& input,
             const Console& console) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = options.baud;
    settings.even_parity = options.even_parity;
    settings.buffer = options.buffer;
    settings.packets = options.packets;
    VirtualBus port(model, settings, options.handshake == Handshake::RtsCts);
    SendOptions rehearsal = options;
    rehearsal.invert_busy = false;
    Transfer transfer(model, port, port, std::nullopt, rehearsal, console);
    transfer.run(input, false);
    const Sender& sender = transfer.sender();
    print(fmt::format("{} bytes, {} on the wire, {} packets, {:.3f} s at {} baud\n",
                      sender.stream_bytes(), sender.bytes_written(), sender.packets(),
                      to_seconds(port.now()), options.baud));
}

int run_send(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    settings.add_port_option(line);
    line.action(
        "--list-ports", [&] { print_ports(console); },
        "list the ports, their descriptions and their by-id names");
    settings.add_baud_option(line, "the module's rate");
    SendFlags flags(line);
    std::vector<std::string> paths = line.parse();
    const Model model = settings.model();
    SendOptions options = flags.for_model(model, settings.baud(model));
    const std::string path = flags.dry_run ? "" : settings.port();
    const bool only_listens = flags.listen && ::isatty(STDIN_FILENO) != 0;
    if (paths.empty() && !only_listens) {
        refuse_waiting_for_keyboard("a stream");
        paths.emplace_back("-");
    }
    const Input input(paths, model, options.raw, flags.write_eeprom, console);
    options.verify = options.verify || (input.has_eeprom_write() && !flags.no_verify);
    if (flags.dry_run) {
        dry_run(model, options, input, console);
        return 0;
    }
    const std::unique_ptr<SystemPort> port = await_port(path, options, flags, console);
    const SystemClock clock;
    Transfer(model, *port, clock, port->descriptor(), options, console).run(input, flags.listen);
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::send_info, argc, argv, vfd::cmd::run_send);
}
