#include "vfd/probe/probe.h"

#include <fmt/core.h>

#include "common/stop_signal.h"
#include "send/modes.h"
#include "send/port.h"
#include "vfd/base/strings.h"
#include "vfd/bus/serial/open_port.h"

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

/// The lines are usually appended to the file, where they would join its last section.
void print_for_config(const std::string& lines, const Config& config, const Console& console) {
    if (!config.chosen_section().empty()) {
        print(fmt::format("[{}]\n", config.chosen_section()));
    } else if (!config.sections().empty()) {
        console.warn(
            "no --display is chosen, so these lines belong above any [NAME] in your config file");
    }
    print(lines);
}

}  // namespace

void probe_port(const Job& job, const Connection& connection, const Config& config,
                const Console& console) {
    const Model& model = connection.model;
    const std::string& port = job.port;
    if (connection.wiring.interface.bus != BusKind::Serial) {
        throw UsageError("--probe is for a serial port, whose rate the module must share",
                         "on another bus, try: vfd-text --reset hello | vfd-send");
    }
    if (has_server(port)) {
        throw LinkError(fmt::format("{}: a server has the port, and a probe needs it alone", port),
                        "stop the server, and probe again");
    }
    if (job.patience > Duration::zero()) {
        open_when_free(connection, job.patience, console);
    } else {
        warn_if_console(port, console);
    }
    // A signal must wait, or it could leave the module between a 1BH and the byte after it.
    StopSignal stop;
    const ProbeHooks hooks{
        .open = [&](const SerialSettings& serial) { return open_port(port, serial); },
        .progress = [&](const std::string& line) { console.note(line); },
        .may_stop = [&] { stop.check(); }};
    const ProbeResult result = probe(model, hooks, connection.serial, connection.send.timeout);
    print_for_config(config_lines(model, result, !connection.wiring.lines.busy.empty()), config,
                     console);
    if (result.found) {
        console.note("found it; the lines that were printed belong in your config file");
    } else {
        explain_silence(model, port, result, console);
    }
}

}  // namespace vfd::cmd
