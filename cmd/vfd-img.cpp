#include <fmt/core.h>

#include "common/filter_options.h"
#include "common/live_playback.h"
#include "common/program.h"
#include "common/settings.h"
#include "img/frames.h"
#include "vfd/base/names.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo img_info{
    "vfd-img", "[FILE...]",
    "Turn pictures into a VFD command stream. Light is lit. Without FILE, read standard\n"
    "input. Reads PNG, JPEG, GIF, BMP, TGA, PBM, PGM, PPM and XBM.",
    "  vfd-img -m GU128X32D-7003 logo.png | vfd-send\n"
    "  { vfd-img -b 32x32+0+0 logo.png; vfd-text -b 96x32+32+0 hello; } | vfd-send\n"
    "  ffmpeg -i film.mp4 -r 25 -f image2pipe -c:v pgm - | vfd-img --play | vfd-send\n"};

/// 0 to 255, a percentage, or a fraction with a point.
std::optional<float> parse_threshold(const std::string& word) {
    if (equal_ignoring_case(word, "auto")) {
        return std::nullopt;
    }
    const double most = word.ends_with('%') ? 100 : word.find('.') != std::string::npos ? 1 : 255;
    return static_cast<float>(CommandLine::real_between(word.substr(0, word.find('%')), 0, most) /
                              most);
}

struct ImgOptions {
    ConvertOptions convert;
    bool has_threshold = false;
    bool true_aspect = false;
    bool play = false;
    bool loop = false;
    std::optional<double> fps;
    std::optional<int> count;

    explicit ImgOptions(CommandLine& line) {
        line.choice<Fit>("--fit", "HOW", convert.fit,
                         {{"shrink", Fit::Shrink},
                          {"contain", Fit::Contain},
                          {"cover", Fit::Cover},
                          {"stretch", Fit::Stretch},
                          {"none", Fit::None}},
                         "how to scale to the box (default: shrink)")
            .details(
                "`shrink` fits the box but never enlarges, `contain` enlarges too, `cover` fills "
                "the box and crops, and `stretch` fills it by changing the shape.");
        line.flag("--true-aspect", true_aspect, "allow for the model's dots not being square");
        line.choice<int>("--rotate", "DEGREES", convert.quarter_turns,
                         {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}, {"-90", 3}},
                         "turn the picture clockwise (default: 0)");
        line.choice<Dither>("--dither", "HOW", convert.dither,
                            {{"auto", Dither::Automatic},
                             {"threshold", Dither::Threshold},
                             {"none", Dither::Threshold},
                             {"floyd-steinberg", Dither::FloydSteinberg},
                             {"fs", Dither::FloydSteinberg},
                             {"atkinson", Dither::Atkinson},
                             {"ordered", Dither::Ordered},
                             {"bayer", Dither::Ordered}},
                            "how to turn greys into dots (default: auto)")
            .details(
                "`auto` is a threshold for plain colours, Floyd-Steinberg for a shaded still, and "
                "ordered for shaded frames.");
        line.option(
                "--threshold", "LEVEL",
                [this](const std::string& word) {
                    convert.threshold = parse_threshold(word);
                    has_threshold = true;
                },
                "light dots from this grey up: 0 to 255, a percentage, or auto")
            .details("It implies `--dither threshold`, whose level is otherwise `auto`.")
            .suggests({"auto", "50%"});
        line.flag("--invert", convert.invert, "light the dark parts")
            .details("The margin around the picture stays dark.");
        line.flag("--play", play, "follow the clock, dropping frames that the line cannot carry")
            .details("The last frame is always shown.");
        line.real("--fps", "N", fps, 0.001, 1000,
                  "play at this rate (default: a GIF's delays, or 25)")
            .details("For a live source, give its rate or more, or the display falls behind.");
        line.flag("--loop", loop, "play for ever");
        line.integer("--count", "N", count, 0, 10000, "play N times, or 0 for ever (default: 1)");
    }

    ConvertOptions for_box(const Model& model, Size box, const FilterOptions& filter) const {
        if (has_threshold && convert.dither != Dither::Automatic &&
            convert.dither != Dither::Threshold) {
            throw UsageError("--threshold goes only with --dither threshold");
        }
        ConvertOptions options = convert;
        options.box = box;
        options.align = filter.align;
        options.valign = filter.valign;
        options.dot_aspect = true_aspect ? model.dot_aspect : 1;
        options.dither = has_threshold ? Dither::Threshold : convert.dither;
        return options;
    }

    bool plays() const { return play || loop || fps || count; }

    Duration duration_of(const Frame& frame) const {
        constexpr Duration usual_frame = 40ms;
        return fps ? from_seconds(1 / *fps) : frame.delay.value_or(usual_frame);
    }
};

int run_img(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    settings.add_baud_option(line, "the line's rate, by which --play drops frames");
    FilterOptions filter(line, true);
    ImgOptions options(line);
    std::vector<std::string> paths = line.parse();
    const Model model = settings.model();
    const PlanOptions plan = filter.plan_for(model);
    const ConvertOptions convert = options.for_box(model, plan.box.size(), filter);
    if (paths.empty()) {
        refuse_waiting_for_keyboard("a picture");
        paths.emplace_back("-");
    }

    StopSignal stop(StopSignal::Also::ClosedOutput);
    StreamOutput output(model);
    const auto baud = options.plays() && !output.is_preview() ? std::optional(settings.baud(model))
                                                              : std::nullopt;
    Frames frames(paths, convert, options.count.value_or(options.loop ? 0 : 1), stop);
    Planner planner(model, plan);
    LivePlayback world(stop);
    FrameClock clock(model, baud, world);
    bool any_lit = false;
    draw_and_finish(planner, output, [&] {
        for (bool was_at_hand = true; const auto frame = frames.next();) {
            stop.check();
            any_lit = any_lit || frame->dots.count_lit() > 0;
            if (!was_at_hand) {
                clock.catch_up();
            }
            was_at_hand = frames.has_next_at_hand();
            if (!options.plays() || clock.await_turn(options.duration_of(*frame), was_at_hand)) {
                const Bytes bytes = planner.draw(frame->dots);
                output.write(bytes);
                clock.count_sent(bytes.size());
            }
        }
    });
    if (!any_lit) {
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
