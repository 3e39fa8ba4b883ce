#include <fmt/format.h>

#include <climits>

#include "common/live_playback.h"
#include "common/program.h"
#include "options/connection_options.h"
#include "options/filter_options.h"
#include "options/settings.h"
#include "text/font_choice.h"
#include "text/font_warnings.h"
#include "text/text_reader.h"
#include "vfd/font/fallback_fonts.h"
#include "vfd/plan/marquee.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo text_info{
    "vfd-text", "[TEXT...]",
    "Turn text into a VFD command stream. Without TEXT, read standard input.\n"
    "A form feed ends a screen, and a terminal's clear starts one.",
    "  vfd-text -m GU128X32D-7003 --align center 'Größe 21 °C' | vfd-send\n"
    "  tail -f /var/log/syslog | vfd-text --follow | vfd-send\n"
    "  while :; do clear; date +%T; sleep 1; done | vfd-text --scale 2 | vfd-send\n"};

struct TextOptions {
    std::string file;
    std::string encoding = "UTF-8";
    FontRequest font;
    std::vector<std::string> fallback_fonts;
    bool wrap = false;
    bool invert = false;
    bool raster = false;
    bool lines = false;
    bool follow = false;
    bool marquee = false;
    std::optional<double> speed;
    std::optional<int> count;

    explicit TextOptions(CommandLine& line) {
        line.text("-f,--file", "FILE", file, "read the text from a file");
        line.group("Text and fonts");
        line.text("--encoding", "NAME", encoding,
                  "the text's encoding (default: UTF-8, or as its byte-order mark says)")
            .details("Any name that `iconv -l` lists will do. A byte-order mark overrides it.")
            .suggests({"utf-8", "utf-16", "latin1", "cp1252", "cp437", "sjis", "koi8-r"});
        const std::vector<std::string> font_files{"bdf",     "bdf.gz", "psf",    "psf.gz", "psfu",
                                                  "psfu.gz", "pcf",    "pcf.gz", "ttf",    "otf"};
        line.text("--font", "NAME|FILE", font.name,
                  "a built-in font, an installed one, or a font file (default: 5x7)")
            .details(fmt::format("The built-in fonts are `{}`.", fmt::join(face_names, "`, `")))
            .suggests_all(face_names)
            .suggests_files(font_files)
            .common();
        line.option(
                "--fallback-font", "NAME|FILE",
                [this](const std::string& name) { fallback_fonts.push_back(name); },
                "a font for the characters that --font lacks")
            .details(
                "They are tried in turn. A row grows to hold one that is taller than the line.")
            .suggests_files(font_files)
            .repeats()
            .config_key();
        line.integer("--size", "DOTS", font.size, 4, 256, "the font's height")
            .details(
                "That is the em of an outline font, or the nearest size of a bitmap font. With no "
                "file, it picks the tallest built-in font and whole scale that is no taller. "
                "Without it, an outline font that was made for one size takes that, and any other "
                "the largest whose line fits 16 rows and the box.");
        line.integer("--scale", "N", font.scale, 1, 16, "draw each dot N by N (default: 1)")
            .details(
                "For 5x7 text at scale 2, a K61x uses its own 10x14 font, unless `--avoid "
                "large-font` is given.")
            .suggests({"1", "2", "3", "4"})
            .common();
        line.action(
            "--list-fonts", [] { print(list_fonts()); }, "list the built-in fonts");
        line.flag("--wrap", wrap, "wrap long lines, rather than cut them")
            .details("They break at spaces and hyphens. A line that is cut ends in an ellipsis.")
            .common();
        line.flag("--invert", invert, "dark text on a lit box");
        line.flag("--raster", raster,
                  "draw all as graphics, so that a preview is exact to the dot");
        line.group("Moving text");
        line.flag("--lines", lines, "make each line a screen of its own")
            .details("An empty line blanks the box.")
            .common();
        line.flag("--follow", follow, "scroll lines up like a terminal")
            .details(
                "A line is shown as it grows or is rewritten, and a form feed or a clear starts "
                "again at the "
                "top.")
            .common();
        line.flag("--marquee", marquee, "scroll a long line across the box")
            .details(
                "Afterwards its start is shown. Several lines are joined. Each step is written "
                "on time, unless `--use scroll-text` or `slide-text` lets the module scroll it.")
            .common();
        line.real("--speed", "DOTS", speed, 1, 1000, "a marquee's dots a second (default: 35)");
        line.integer("--count", "N", count, 0, 10000,
                     "a marquee's passes, or 0 for ever (default: 1)")
            .details(
                "A marquee gives way as soon as the next screen comes, and goes on where it was if "
                "that has the same text. Screens that are all there from the start take turns "
                "instead.");
    }

    MarqueeOptions for_marquee(const TextStyle& style, const ConnectionOptions& connection,
                               const Model& model, const StreamOutput& output) const {
        MarqueeOptions options{.style = style};
        options.dots_per_second = speed.value_or(options.dots_per_second);
        if (marquee && !output.is_preview()) {
            options.wire_time = connection.likely(model).byte_time();
        }
        return options;
    }

    FallbackFonts fallbacks_for(const CommandLine& line, const FontChoice& main,
                                int box_height) const {
        FallbackFonts fallbacks(fallback_fonts, main.font->metrics().magnified(main.scale),
                                box_height);
        if (line.is_typed("--fallback-font")) {
            fallbacks.open_named();  // Those of the config file must not slow down plain text.
        }
        return fallbacks;
    }

    ScreenSplitter::ScreenEnd screen_end() const {
        return lines ? ScreenSplitter::ScreenEnd::EachLine : ScreenSplitter::ScreenEnd::FormFeed;
    }

    void check(bool has_words) const {
        if (marquee && (follow || wrap)) {
            throw UsageError(
                fmt::format("--marquee and {} do not go together", follow ? "--follow" : "--wrap"));
        }
        if (lines && follow) {
            throw UsageError("--lines and --follow do not go together");
        }
        if ((speed || count) && !marquee) {
            throw UsageError("--speed and --count need --marquee");
        }
        if (has_words && !file.empty()) {
            throw UsageError("give either TEXT or --file, not both");
        }
    }
};

std::string joined(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words) {
        text += (&word == words.data() ? "" : " ") + word;
    }
    return text;
}

/// All the lines as one.
std::u32string marquee_text(std::span<const std::u32string> lines) {
    std::u32string text;
    for (const std::u32string& line : lines) {
        if (!is_blank(line)) {
            text += text.empty() ? line : U"   " + line;
        }
    }
    return text;
}

/// False if it gave way to the next screen.
bool run_marquee(Marquee& marquee, const std::u32string& text, const Row& row, int passes,
                 TextReader& reader) {
    if (!reader.has_all_input()) {
        return marquee.run(text, row, passes, [&] { return reader.has_next_screen(); });
    }
    const bool takes_one_turn = passes == Marquee::for_ever && reader.has_next_screen();
    return marquee.run(text, row, takes_one_turn ? 1 : passes, {});
}

int run_text(CommandLine& line, const Console& console) {
    constexpr std::size_t most_marquee_lines = 255;
    Settings settings(line, console);
    TextOptions options(line);
    FilterOptions filter(line, false);
    ConnectionOptions connection(line, settings, ConnectionOptions::Role::Filter);
    line.named("--baud").details(
        "The stream is planned for it, and it limits the steps of a marquee.");
    std::vector<std::string> words = line.parse();
    if (words == std::vector<std::string>{"-"}) {
        words.clear();
    }
    options.check(!words.empty());
    const Model model = settings.model();
    PlanOptions plan = filter.plan_for(model, connection);
    if (options.raster) {
        plan.techniques.avoid(Technique::OwnCharacters);
    }
    const FontChoice font = choose_font(options.font, plan.box.height, console);
    FallbackFonts fallbacks = options.fallbacks_for(line, font, plan.box.height);
    FontWarnings warnings(console, fallbacks);
    const TextStyle style{font.face, font.scale, options.invert};
    Shaper shaper(*font.font, font.scale, &fallbacks);
    Layout layout(shaper, {plan.box.size(), filter.align, filter.valign, options.wrap});

    StopSignal stop(StopSignal::Also::ClosedOutput);
    const std::string given = joined(words);
    std::unique_ptr<ByteSource> input;
    Liveness liveness = Liveness::Whole;
    if (words.empty()) {
        auto file =
            std::make_unique<StoppableInput>(options.file.empty() ? "-" : options.file, stop);
        liveness = file->is_regular() ? Liveness::Whole : Liveness::LiveIfScreens;
        input = std::move(file);
    } else {
        input = std::make_unique<MemorySource>(as_bytes(given), "the text");
    }
    TextReader reader(*input, options.encoding, options.follow ? Liveness::Live : liveness,
                      options.screen_end(), console);
    StreamOutput output(model);
    Planner planner(model, plan);
    const auto show_page = [&](Page page) {
        warnings.report(shaper.take_shortfalls());
        const Bytes change = planner.draw(std::move(page), style);
        // A server must hear of a screen that comes again later, as an alert does.
        const bool came_later = reader.take_has_waited();
        output.write(change.empty() && came_later ? planner.repeat() : change);
    };
    const auto show_lines = [&](std::span<const std::u32string> lines) {
        show_page(layout.page_of(lines));
        return true;
    };
    LivePlayback world(stop);
    Marquee marquee(model, planner, layout, options.for_marquee(style, connection, model, output),
                    world, [&](ByteSpan bytes) { output.write(bytes); });
    const auto show_marquee = [&](std::span<const std::u32string> lines) {
        const std::u32string text = marquee_text(lines);
        if (text.size() > ScreenSplitter::longest_line) {
            throw InputError(
                fmt::format("a marquee takes at most {} characters", ScreenSplitter::longest_line));
        }
        const Row row = shaper.shape(text, INT_MAX);
        warnings.report(shaper.take_shortfalls());
        if (!layout.fits(row) &&
            !run_marquee(marquee, text, row, options.count.value_or(1), reader)) {
            return false;
        }
        marquee.forget();
        return show_lines({&text, 1});
    };
    Follower follower(layout, show_page);
    Screens screens = options.marquee
                          ? Screens(most_marquee_lines, Screens::Excess::Refuse, show_marquee)
                          : Screens(layout.capacity(), Screens::Excess::KeepOne, show_lines);
    TextShow& show = options.follow ? static_cast<TextShow&>(follower) : screens;

    draw_and_finish(planner, output, [&] { reader.read_into(show); });
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::text_info, argc, argv, vfd::cmd::run_text);
}
