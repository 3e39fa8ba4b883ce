// Every single fault in the filters' K61x streams, and how many of them make an EEPROM command.

#include "plan/stray_writes.h"

#include <fmt/format.h>

#include <climits>
#include <cstdio>
#include <map>

#include "plan/timed_clip.h"
#include "plan/writer.h"
#include "support/clips.h"
#include "support/modules.h"
#include "support/random.h"

namespace {

using namespace vfd;
using namespace vfd::test;

class Tally {
public:
    /// The stream is followed by itself, as when a script runs a filter again and again.
    void add(const Model& model, const Bytes& stream) {
        const StrayWrites found = try_single_faults(model, true, stream, stream);
        ++streams_;
        streams_at_risk_ += found.made_in.empty() ? 0 : 1;
        faults_ += found.faults;
        for (const std::string_view command : found.made_in) {
            ++by_command_[command];
        }
    }

    void print(std::string_view name) const {
        int total = 0;
        std::string commands;
        for (const auto& [command, count] : by_command_) {
            total += count;
            commands += fmt::format(" {} {}", command, count);
        }
        fmt::print("  {:<28} {:>7} {:>8} {:>9} {:>7} {}\n", name, streams_, streams_at_risk_,
                   faults_, total, commands);
    }

private:
    int streams_ = 0;
    int streams_at_risk_ = 0;
    long long faults_ = 0;
    std::map<std::string_view, int> by_command_;
};

Bytes stream_of(const Model& model, std::span<const Bitmap> frames) {
    return plan_stream(model, {.box = model.screen_rect(), .link = WiredModule(model).figures()},
                       frames);
}

/// Any printable ASCII but the backtick, which is 60H.
std::u32string random_line(Random& random) {
    std::u32string line(random.between(1, 20), ' ');
    for (char32_t& character : line) {
        character = random.between(' ', '~');
        character = character == '`' ? ' ' : character;
    }
    return line;
}

void report_text(Face face) {
    constexpr int screens = 200;
    Random random(1);
    Tally tally;
    for (int screen = 0; screen < screens; ++screen) {
        const Model& model = screen % 2 == 0 ? a8() : a4();
        Writer writer(model, {.box = model.screen_rect()}, {face},
                      {.align = static_cast<Align>(random.between(0, 2))});
        Bytes stream = writer.write({random_line(random), random_line(random)});
        append(stream, writer.planner.finish());
        tally.add(model, stream);
    }
    tally.print(fmt::format("a screen of text, {}", face_names[static_cast<int>(face)]));
}

void report_clips() {
    constexpr std::size_t frames_between_stills = 6;
    constexpr std::size_t frames_of_animation = 10;
    Tally stills;
    Tally animations;
    for (const Clip& clip : all_clips()) {
        const Model model = find_model(clip.model);
        if (model.family != Family::K61x) {
            continue;
        }
        const std::vector<Bitmap> frames = clip.frames();
        for (std::size_t i = 0; i < frames.size(); i += frames_between_stills) {
            stills.add(model, stream_of(model, {&frames[i], 1}));
        }
        animations.add(model, stream_of(model, std::span(frames).first(frames_of_animation)));
    }
    stills.print("one frame of a clip");
    animations.print("ten frames of a clip");
}

void report_marquee() {
    Writer writer(
        a8(), {.box = a8().screen_rect(), .techniques = Techniques().use(Technique::ScrollText)},
        {Face::Small});
    Bytes stream = writer.write({});
    const Row row = writer.shaper.shape(U"Ferry to the north pier leaves at 09:40", INT_MAX);
    append(stream, writer.planner.scroll_line(writer.layout.draw_at(row, 0), writer.style, {35})
                       .value()
                       .bytes);
    append(stream, writer.planner.finish());
    Tally tally;
    tally.add(a8(), stream);
    tally.print("an A8's marquee, cut short");
}

}  // namespace

int main() try {
    fmt::print(
        "\nSingle faults that make an EEPROM command\n  {:<28} {:>7} {:>8} {:>9} {:>7}  {}\n",
        "content", "streams", "at risk", "faults", "EEPROM", "in");
    for (const Face face : {Face::Mini, Face::Small, Face::Large, Face::Tall}) {
        report_text(face);
    }
    report_clips();
    report_marquee();
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
