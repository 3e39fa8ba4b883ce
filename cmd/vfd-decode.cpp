#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "common/program.h"
#include "common/screen_files.h"
#include "decode/outputs.h"
#include "options/settings.h"
#include "vfd/base/strings.h"
#include "vfd/protocol/interface.h"
#include "vfd/trace/garbling.h"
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
        line.group("The capture");
        line.choice("--input", "FORMAT", format, formats, "the capture's format (default: auto)");
        line.text(
                "--channel,--fd,--direction", "NAME", channel,
                "the direction, address, descriptor or analyser that carries the bytes to the "
                "module (default: the serial port, the module's address, or the busier direction)")
            .details(
                "That is a direction such as `tx`, `rx`, `>` or `<`, an I2C address such as "
                "`0x50`, strace's path or descriptor, or an analyser's name. Where the choice is "
                "in doubt, the error lists the names.");
        line.flag("--packets", packets, "the bytes are in a K610A8's packets");
        line.flag("--strict", strict, "exit with status 1 if anything is flagged").common();
    }
};

Model guessed_model(const Settings& settings, CaptureReader& capture, TraceHeading& heading,
                    const Console& console) {
    const Bytes opening = capture.opening_bytes();
    const auto guess = heading.packets ? packet_guess() : guess_model(opening);
    if (!guess) {
        if (const auto garbling = find_garbling(opening, capture.is_clocked())) {
            console.warn(fmt::format("{}: {}", capture.name(), describe(*garbling)));
        }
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

/// What is done with a capture as it is read.
struct CaptureHandlers {
    std::function<void(const Chunk&)> take;
    std::function<void()> pause;  ///< A live source has no more for now.
    std::function<void(std::string_view)> garbled;
};

void warn_of_doubts(CaptureReader& capture, const Console& console) {
    for (const std::string& doubt : capture.take_doubts()) {
        console.warn(doubt);
    }
}

void read_capture(CaptureReader& capture, const Console& console, const CaptureHandlers& handlers) {
    GarblingWatch watch(capture.is_clocked());
    const auto report = [&](std::optional<Garbling> garbling) {
        if (garbling) {
            handlers.garbled(describe(*garbling));
        }
    };
    while (const auto chunk = capture.next()) {
        report(watch.feed(*chunk));
        handlers.take(*chunk);
        if (!capture.has_next()) {
            report(watch.pause());
            handlers.pause();
        }
        warn_of_doubts(capture, console);
    }
    report(watch.finish());
    warn_of_doubts(capture, console);
}

/// --raw by itself needs no model.
void copy_bytes(CaptureReader& capture, const Console& console) {
    std::string bytes;
    const auto flush = [&] { print(std::exchange(bytes, {})); };
    const auto take = [&](const Chunk& chunk) {
        bytes += chunk.from_module ? "" : as_text(chunk.bytes);
        if (bytes.size() > Outputs::buffer_size) {
            flush();
        }
    };
    const auto warn = [&](std::string_view why) {
        console.warn(fmt::format("{}: {}", capture.name(), why));
    };
    read_capture(capture, console, {.take = take, .pause = flush, .garbled = warn});
    flush();
}

int run_decode(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    OutputOptions wanted(line);
    InputOptions input(line);
    settings.add_baud_option(line, "the module's rate, for times and overruns")
        .details("A trace that shows the port's own rate is timed by that.");
    const std::vector<std::string> paths = line.parse();
    if (paths.size() > 1) {
        throw UsageError("give one file; cat joins raw streams");
    }
    wanted.settle();
    if (paths.empty()) {
        refuse_waiting_for_keyboard("a stream or a capture");
    }
    InputFile file(paths.empty() ? "-" : paths.front());
    const std::optional<Model> chosen = settings.chosen_model();
    const bool spi_is_framed =
        chosen && std::ranges::any_of(interfaces_of(*chosen), &Interface::is_framed);
    CaptureReader capture(file,
                          {input.format, input.channel, i2c_addresses(chosen), spi_is_framed});
    warn_of_doubts(capture, console);
    if (wanted.is_only_raw() && !input.strict) {
        copy_bytes(capture, console);
        return 0;
    }

    TraceHeading heading{capture.name(), capture.format().name, capture.channel(), false,
                         input.packets};
    const Model model = chosen ? *chosen : guessed_model(settings, capture, heading, console);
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
    const auto take = [&](const Chunk& chunk) {
        outputs.captured(chunk);
        tracer.feed(chunk);
    };
    const auto pause = [&] {
        tracer.pause();
        outputs.pause();
    };
    const auto flag = [&](std::string_view why) {
        tracer.add({Remark::Kind::Garbled, 0, std::string(why)});
    };
    read_capture(capture, console, {.take = take, .pause = pause, .garbled = flag});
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
