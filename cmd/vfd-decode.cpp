#include <fmt/core.h>

#include <algorithm>

#include "common/program.h"
#include "common/screen_files.h"
#include "common/settings.h"
#include "decode/outputs.h"
#include "vfd/base/names.h"
#include "vfd/trace/guess.h"
#include "vfd/trace/tracer.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo decode_info{
    "vfd-decode", "[FILE]",
    "Explain a VFD command stream, or a capture of one, as a script for vfd-macro.\n"
    "Without FILE, read standard input. Without a model, guess the family.",
    "  vfd-text hello | vfd-decode\n"
    "  strace -tt -s 65536 -o trace.txt ./driver; vfd-decode --strict trace.txt\n"
    "  vfd-decode -m GU128X32D-7003 --png screen.png capture.csv\n"};

struct InputOptions {
    const CaptureFormat* format = nullptr;
    std::string channel;
    bool packets = false;
    bool strict = false;

    explicit InputOptions(CommandLine& line) {
        std::vector<std::pair<std::string_view, const CaptureFormat*>> formats{{"auto", nullptr}};
        for (const CaptureFormat& each : capture_formats()) {
            formats.emplace_back(each.name, &each);
        }
        line.choice("--input", "FORMAT", format, formats, "the capture's format (default: auto)");
        line.text("--channel,--fd,--direction", "NAME", channel,
                  "the descriptor, direction (> or <) or analyser that carries the bytes to the "
                  "module (default: the serial port, or the busier direction)")
            .details("That is strace's descriptor, socat's `>` or `<`, or an analyser's name.");
        line.flag("--packets", packets, "the bytes are in A8 packets");
        line.flag("--strict", strict, "exit with status 1 if anything is flagged");
    }
};

Model choose_model(Settings& settings, CaptureReader& capture, TraceHeading& heading,
                   const Console& console) {
    if (const auto chosen = settings.chosen_model()) {
        return *chosen;
    }
    const Bytes opening = capture.opening_bytes();
    const auto guess = heading.packets ? packet_guess() : guess_model(opening);
    if (!guess) {
        throw UsageError(
            fmt::format("{}: cannot tell whether these bytes are for a K61x or a GU-7000",
                        capture.name()),
            "which module is it? Give --model; --list-models shows the choices");
    }
    heading.model_is_guessed = true;
    heading.packets = guess->packets;
    Model model = settings.with_geometry(guess->model);
    console.note(fmt::format("no model is chosen; guessing {}{}, and reading as {}",
                             name_of(model.family), guess->packets ? " in packets" : "",
                             model.name));
    return model;
}

/// Calls `take` for every chunk, and `pause` whenever a live source has no more for now.
template <class Take, class Pause>
void read_capture(CaptureReader& capture, Take take, Pause pause) {
    while (const auto chunk = capture.next()) {
        take(*chunk);
        if (!capture.has_next()) {
            pause();
        }
    }
}

int run_decode(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    settings.add_baud_option(line, "the line's rate, for times and overruns");
    InputOptions input(line);
    OutputOptions wanted(line);
    const std::vector<std::string> paths = line.parse();
    if (paths.size() > 1) {
        throw UsageError("give one file; cat joins raw streams");
    }
    wanted.check();
    if (paths.empty()) {
        refuse_waiting_for_keyboard("a stream or a capture");
    }
    InputFile file(paths.empty() ? "-" : paths.front());
    CaptureReader capture(file, {input.format, input.channel});
    for (const std::string& doubt : capture.take_doubts()) {
        console.warn(doubt);
    }
    if (wanted.is_only_raw() && !input.strict) {
        std::string bytes;
        const auto flush = [&] { print(std::exchange(bytes, {})); };
        read_capture(
            capture,
            [&](const Chunk& chunk) {
                bytes += chunk.from_module ? "" : as_text(chunk.bytes);
                if (bytes.size() > Outputs::buffer_size) {
                    flush();
                }
            },
            flush);
        flush();
        return 0;
    }

    TraceHeading heading{capture.name(), capture.format().name, capture.channel(), false,
                         input.packets};
    const Model model = choose_model(settings, capture, heading, console);
    if (heading.packets) {
        require_packets(model);
    }
    if (!heading.packets && model.has(Feature::Packets) && file.is_regular() &&
        looks_like_packets(capture.opening_bytes())) {
        console.warn("these bytes look like packets; --packets reads them so");
    }
    const int baud = settings.baud(model);
    Outputs outputs(wanted, model, heading, baud, console);
    Tracer tracer(model,
                  {heading.packets, capture.has_replies(),
                   capture.format().has_wire_times ? std::nullopt : std::optional(baud)},
                  outputs);
    read_capture(
        capture,
        [&](const Chunk& chunk) {
            outputs.captured(chunk);
            tracer.feed(chunk);
        },
        [&] {
            tracer.flush();
            outputs.flush();
        });
    tracer.finish();
    outputs.finish();
    if (input.strict && tracer.problems() > 0) {
        throw InputError(fmt::format("{}: {} flagged", capture.name(),
                                     tracer.problems() == 1
                                         ? "1 problem is"
                                         : fmt::format("{} problems are", tracer.problems())));
    }
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::decode_info, argc, argv, vfd::cmd::run_decode);
}
