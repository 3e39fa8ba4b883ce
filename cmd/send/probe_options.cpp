#include "send/probe_options.h"

#include <fmt/core.h>

#include "common/stop_signal.h"
#include "vfd/base/strings.h"
#include "vfd/bus/serial/open_port.h"
#include "vfd/probe/probe.h"

namespace vfd::cmd {
namespace {

void explain_silence(const Model& model, const std::string& port, const ProbeResult& result,
                     const Console& console) {
    const std::string advice =
        "if the top line of its screen reads 'N bps', put 'baud = N' in your config file\n"
        "if not, check in this order that:\n" +
        what_to_check(model);
    if (model.has(Feature::Replies)) {
        throw LinkError(fmt::format("{}: the {} gave {} at any setting", port, model.name,
                                    result.heard_garbage ? "no legible reply" : "no reply"),
                        advice);
    }
    console.note(fmt::format("the {} cannot answer, so look at it", model.name));
    for (const std::string_view line : split_words(advice, "\n")) {
        console.note(line);
    }
}

}  // namespace

ProbeOptions::ProbeOptions(CommandLine& line) : line_(&line) {
    line.flag("--probe", is_wanted_, "find the module's serial settings, and print config lines")
        .details("It replaces what is on the screen.");
}

void ProbeOptions::check(bool has_files) const {
    if (has_files) {
        throw UsageError("--probe sends no stream, so it takes no FILE");
    }
    for (const char* other :
         {"--dry-run", "--raw", "--listen", "--write-eeprom", "--serve", "--snapshot", "--for"}) {
        if (line_->origin_of(other) == Origin::CommandLine) {
            throw UsageError(fmt::format("--probe does not go with {}", other));
        }
    }
}

void ProbeOptions::run(Settings& settings, Connection& connection, const ServeOptions& serving,
                       const Console& console) const {
    const Model model = settings.model();
    const Duration timeout = connection.send_options(model).timeout;
    const std::string port = settings.port();
    if (connection.wiring().interface.bus != BusKind::Serial) {
        throw UsageError("--probe is for a serial port, whose rate the module must share",
                         "on another bus, try: vfd-text --reset hello | vfd-send");
    }
    if (serving.is_served()) {
        throw LinkError(fmt::format("{}: a server has the port, and a probe needs it alone", port),
                        "stop the server, and probe again");
    }
    if (line_->origin_of("--wait") == Origin::CommandLine) {
        connection.open_when_free(model, true);
    }
    // A signal must wait, or it could leave the module between a 1BH and the byte after it.
    StopSignal stop;
    const ProbeHooks hooks{
        .open = [&](const SerialSettings& serial) { return open_port(port, serial); },
        .progress = [&](const std::string& line) { console.note(line); },
        .may_stop = [&] { stop.check(); }};
    const ProbeResult result = probe(model, hooks, connection.serial_settings(), timeout);
    print(config_lines(model, result, !connection.wiring().lines.busy.empty()));
    if (result.found) {
        console.note("found it; the lines that were printed belong in your config file");
    } else {
        explain_silence(model, port, result, console);
    }
}

}  // namespace vfd::cmd
