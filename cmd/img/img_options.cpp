#include "img/img_options.h"

#include <fmt/core.h>

#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

/// 0 to 255, a percentage, or a fraction with a point. Nothing for "auto".
std::optional<float> parse_threshold(std::string_view word) {
    if (equal_ignoring_case(word, "auto")) {
        return std::nullopt;
    }
    std::string_view number = word;
    double white = 255;
    if (word.ends_with('%')) {
        number.remove_suffix(1);
        white = 100;
    } else if (contains(word, ".")) {
        white = 1;
    }
    const auto level = parse_real(number);
    if (!level || *level < 0 || *level > white) {
        throw UsageError(fmt::format("'{}' is not a grey level", word),
                         "write 0 to 255, 0% to 100%, 0.0 to 1.0, or auto");
    }
    return static_cast<float>(*level / white);
}

Size parse_array_size(const std::string& word) {
    const auto area = contains(word, "+") ? std::nullopt : parse_rect(word);
    if (!area) {
        throw UsageError(fmt::format("'{}' is not a size", word),
                         "write WxH in dots, such as 128x32");
    }
    return area->size();
}

}  // namespace

ImgOptions::ImgOptions(CommandLine& line) {
    add_picture_options(line);
    add_play_options(line);
    add_chart_options(line);
    add_array_options(line);
    for (const std::string_view option : {"--fit", "--dither", "--invert", "--play", "--chart"}) {
        line.named(option).common();
    }
    for (const std::string_view option :
         {"--fit", "--true-aspect", "--rotate", "--dither", "--threshold", "--no-hold", "--array",
          "--array-size", "--layout"}) {
        line.named(option).excludes({"--chart"});
    }
}

void ImgOptions::add_picture_options(CommandLine& line) {
    line.group("Pictures");
    line.choice<Fit>("--fit", "HOW", convert_.fit,
                     {{"shrink", Fit::Shrink},
                      {"contain", Fit::Contain},
                      {"cover", Fit::Cover},
                      {"stretch", Fit::Stretch},
                      {"none", Fit::None}},
                     "how to scale to the box (default: shrink)")
        .details(
            "`shrink` fits the box but never enlarges, `contain` enlarges too, `cover` fills "
            "the box and crops, and `stretch` fills it by changing the shape. Under the first two, "
            "a picture that is made of equal blocks, such as a QR code, shrinks to a whole number "
            "of dots for each block.");
    line.flag("--true-aspect", true_aspect_, "allow for the model's dots not being square");
    line.choice<int>("--rotate", "DEGREES", convert_.quarter_turns,
                     {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}, {"-90", 3}},
                     "turn the picture clockwise (default: 0)");
    line.choice<Dither>("--dither", "HOW", convert_.dither,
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
            "`auto` is the rule for flat colours, Floyd-Steinberg for a shaded still, and "
            "ordered for shaded frames.");
    line.option(
            "--threshold", "LEVEL",
            [this](const std::string& word) {
                convert_.threshold = parse_threshold(word);
                has_threshold_ = true;
            },
            "light dots from this grey up: 0 to 255, a percentage, or auto")
        .details("It implies `--dither threshold`, whose level is otherwise `auto`.")
        .suggests({"auto", "50%"});
    line.flag("--invert", convert_.invert, "light the dark parts")
        .details("The margin around the picture stays dark. A chart becomes dark on a lit box.");
    line.flag("--no-hold", no_hold_, "dither each frame of a film without regard to the last")
        .details(
            "Otherwise a dot whose grey is near its threshold keeps its state, which saves bytes "
            "and flicker.");
}

void ImgOptions::add_array_options(CommandLine& line) {
    line.group("C arrays");
    line.text("--array", "NAME", arrays_.name, "read only this array of a C source file");
    line.option(
        "--array-size", "WxH",
        [this](const std::string& word) { arrays_.size = parse_array_size(word); },
        "the size in dots of the picture in a C array (default: as the source says)");
    std::vector<std::pair<std::string_view, std::optional<ArrayLayout>>> layouts;
    for (const ArrayLayout layout : all_array_layouts) {
        layouts.emplace_back(name_of(layout), layout);
        if (layout == ArrayLayout::RowsLsb) {
            layouts.emplace_back("xbm", layout);
        }
    }
    line.choice("--layout", "HOW", arrays_.layout, layouts,
                "how a C array packs its dots (default: as the source says)")
        .details(
            "`rows` has the leftmost dot in bit 7, as Adafruit GFX does, and `rows-lsb` in bit 0, "
            "as XBM does. "
            "`columns` has the top dot in bit 7, as Noritake's libraries do, and `columns-lsb` in "
            "bit 0. "
            "`pages` is bands of 8 rows with the top dot in bit 0, as for an SSD1306, and "
            "`pages-msb` has it in bit 7.");
}

void ImgOptions::add_chart_options(CommandLine& line) {
    line.group("Charts");
    line.choice<std::optional<ChartKind>>(
            "--chart", "KIND", chart_,
            {{"bar", ChartKind::Bar}, {"line", ChartKind::Line}, {"columns", ChartKind::ColumnRow}},
            "draw lines of numbers")
        .details(
            "Each line is an update. `bar` is a gauge, `line` a history that scrolls to the left, "
            "and `columns` a row of "
            "columns.");
    line.option(
            "--range", "LOW:HIGH",
            [this](const std::string& word) {
                const auto range = parse_chart_range(word);
                if (!range) {
                    throw UsageError(fmt::format("'{}' is not a range", word),
                                     "write LOW:HIGH with the lesser first, such as 0:8 or -10:40");
                }
                range_ = *range;
            },
            "the values at the two ends of a chart (default: 0:100)")
        .only_for("--chart", "charts");
}

void ImgOptions::add_play_options(CommandLine& line) {
    line.group("Animations");
    line.flag("--play", play_, "play the frames at their own pace")
        .details(
            "Frames that the line has no time for are dropped. The last frame is always shown.");
    line.real("--fps", "N", fps_, 0.001, 1000, "play at this rate (default: a GIF's delays, or 25)")
        .details("For a live source, give its rate or more, or the display falls behind.");
    line.flag("--loop", loop_, "play for ever");
    line.integer("--count", "N", count_, 0, 10000, "play N times, or 0 for ever (default: 1)");
}

void ImgOptions::check() const {
    if (has_threshold_ && convert_.dither != Dither::Automatic &&
        convert_.dither != Dither::Threshold) {
        throw UsageError("--threshold goes only with --dither threshold");
    }
}

ConvertOptions ImgOptions::for_pictures(const Model& model, Size box,
                                        const FilterOptions& filter) const {
    ConvertOptions options = convert_;
    options.box = box;
    options.align = filter.align;
    options.valign = filter.valign;
    options.dot_aspect = true_aspect_ ? model.dot_aspect : 1;
    options.dither = has_threshold_ ? Dither::Threshold : convert_.dither;
    options.hold = !no_hold_;
    return options;
}

std::optional<ChartOptions> ImgOptions::for_chart(Size box, const FilterOptions& filter) const {
    if (!chart_) {
        return std::nullopt;
    }
    return ChartOptions{.kind = *chart_,
                        .box = box,
                        .range = range_,
                        .align = filter.align,
                        .invert = convert_.invert,
                        .frame_for_each_line = plays()};
}

Duration ImgOptions::duration_of(const Frame& frame) const {
    constexpr Duration usual_frame = 40ms;
    return fps_ ? from_seconds(1 / *fps_) : frame.delay.value_or(usual_frame);
}

}  // namespace vfd::cmd
