#include "common/live_playback.h"
#include "common/program.h"
#include "img/chart_frames.h"
#include "img/frames.h"
#include "img/img_options.h"
#include "img/picture_frames.h"
#include "options/connection_options.h"
#include "options/filter_options.h"
#include "options/settings.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo img_info{
    "vfd-img", "[FILE...]",
    "Turn pictures, or numbers to chart, into a VFD command stream. Light is lit.\n"
    "Without FILE, read standard input. Reads PNG, JPEG, GIF, BMP, TGA, PBM, PGM,\n"
    "PPM, XBM and C arrays.",
    "  vfd-img -m GU128X32D-7003 logo.png | vfd-send\n"
    "  { vfd-img -b 32x32+0+0 logo.png; vfd-text -b 96x32+32+0 hello; } | vfd-send\n"
    "  echo 42% | vfd-img --chart bar -b 128x8+0+24 | vfd-send\n"
    "  ffmpeg -i film.mp4 -r 25 -f image2pipe -c:v pgm - | vfd-img --play | vfd-send\n"};

/// Writes the stream that shows all of a source's frames. True if any had a lit dot.
bool show_frames(FrameSource& source, const ImgOptions& options, const Model& model,
                 const PlanOptions& plan, const ConnectionOptions& connection, StopSignal& stop) {
    StreamOutput output(model);
    const auto wire_time = options.plays() && !output.is_preview()
                               ? std::optional(connection.likely(model).byte_time())
                               : std::nullopt;
    Frames frames(source, options.passes());
    Planner planner(model, plan);
    LivePlayback world(stop);
    FrameClock clock(model, wire_time, world);
    bool any_lit = false;
    draw_and_finish(planner, output, [&] {
        for (bool was_at_hand = true; const auto frame = frames.next();) {
            stop.check();
            any_lit = any_lit || frame->dots.count_lit() > 0;
            const bool came_live = !was_at_hand;
            if (came_live) {
                clock.catch_up();
            }
            was_at_hand = frames.has_next_at_hand();
            if (!options.plays() || clock.await_turn(options.duration_of(*frame), was_at_hand)) {
                Bytes bytes = planner.draw(frame->dots);
                // A server must hear of the same screen again, to show an alert a second time.
                if (bytes.empty() && came_live && !options.plays()) {
                    bytes = planner.repeat();
                }
                output.write(bytes);
                clock.count_sent(bytes.size(), wire_time ? planner.last_time() : 0ns);
            }
        }
    });
    return any_lit;
}

int run_img(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    ImgOptions options(line);
    FilterOptions filter(line, true);
    ConnectionOptions connection(line, settings, ConnectionOptions::Role::Filter);
    line.named("--baud").details(
        "The stream is planned for it, and --play drops the frames that it has no time for.");
    std::vector<std::string> paths = line.parse();
    const Model model = settings.model();
    const PlanOptions plan = filter.plan_for(model, connection);
    options.check();
    const auto chart = options.for_chart(plan.box.size(), filter);
    if (paths.empty()) {
        // Numbers can be typed.
        if (!chart) {
            refuse_waiting_for_keyboard("a picture");
        }
        paths.emplace_back("-");
    }

    StopSignal stop(StopSignal::Also::ClosedOutput);
    if (chart) {
        ChartFrames numbers(paths, *chart, console, stop);
        show_frames(numbers, options, model, plan, connection, stop);
        return static_cast<int>(numbers.met_bad_lines() ? Status::BadInput : Status::Done);
    }
    ConvertOptions convert = options.for_pictures(model, plan.box.size(), filter);
    ArrayOptions arrays = options.for_arrays();
    convert.warn = arrays.warn = [&](const std::string& message) { console.warn(message); };
    PictureFrames pictures(paths, convert, arrays, stop);
    if (!show_frames(pictures, options, model, plan, connection, stop)) {
        console.warn(convert.invert
                         ? "no dot is lit; try without --invert"
                         : "no dot is lit; light is lit, so a dark picture may need --invert");
    }
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::img_info, argc, argv, vfd::cmd::run_img);
}
