// What users really run: bytes, and time from input to glass, beside a driver that resends whole
// frames. The time is on a fake clock, and leaves out the planner's own, which bench_wire gives.

#include <fmt/core.h>

#include <climits>
#include <cstdio>

#include "plan/wired_module.h"
#include "plan/writer.h"
#include "support/modules.h"
#include "vfd/base/utf8.h"
#include "vfd/plan/marquee.h"

namespace {

using namespace vfd;
using namespace vfd::test;

using Screen = std::vector<std::u32string>;

struct Workload {
    std::string name;
    TextStyle style;
    std::vector<Screen> screens;  ///< The first is not measured: it only sets the scene.
    bool is_one_shot = false;     ///< Each screen is a run of vfd-text of its own.
};

std::vector<Screen> minute_of_a_clock() {
    std::vector<Screen> screens;
    for (int second = 0; second <= 60; ++second) {
        screens.push_back(
            {from_utf8(fmt::format("12:{:02}:{:02}", 34 + second / 60, second % 60))});
    }
    return screens;
}

/// The screen is full from the start, so that each new line scrolls it.
std::vector<Screen> log_tail(int lines) {
    constexpr std::array events{"pump 2 started",   "door open",           "tank level 73%",
                                "eth0: link is up", "backup done in 41 s", "door shut",
                                "fan 1 at 1200 rpm"};
    std::vector<Screen> screens;
    for (int first = 0; first <= 30; ++first) {
        Screen& screen = screens.emplace_back();
        for (int line = first; line < first + lines; ++line) {
            screen.push_back(
                from_utf8(fmt::format("{:02} {}", line, events[line % events.size()])));
        }
    }
    return screens;
}

std::vector<Screen> status_screens(int lines) {
    std::vector<Screen> screens;
    for (int run = 0; run <= 10; ++run) {
        Screen screen{U"pantry.local",
                      from_utf8(fmt::format("load 0.{} temp 4{} C", 17 + 7 * run, run % 10)),
                      U"192.168.1.20", U"up 12 days"};
        screen.resize(std::min(screen.size(), static_cast<std::size_t>(lines)));
        screens.push_back(screen);
    }
    return screens;
}

std::vector<Workload> workloads_for(const Model& model) {
    const int lines = bands_in(model.screen.height);
    std::vector<Workload> workloads{
        {"log tail", {Face::Small}, log_tail(lines)},
        {"one-shot status", {Face::Small}, status_screens(lines), true},
        {"clock, 5x7 --scale 2", {Face::Small, 2}, minute_of_a_clock()}};
    for (const std::string_view name : face_names) {
        workloads.push_back(
            {fmt::format("clock, {}", name), {find_face(name)}, minute_of_a_clock()});
    }
    return workloads;
}

/// For one update, on average.
struct Figures {
    double bytes = 0;
    double milliseconds = 0;
};

Figures mean_of_updates(const Model& model, std::span<const Bytes> updates) {
    WiredModule module(model);
    module.time_to_send(updates.front());
    Figures mean;
    const auto count = static_cast<double>(updates.size() - 1);
    for (const Bytes& update : updates.subspan(1)) {
        mean.bytes += static_cast<double>(update.size()) / count;
        mean.milliseconds += to_seconds(module.time_to_send(update)) * 1000 / count;
    }
    return mean;
}

std::vector<Bytes> plan_updates(const Model& model, const PlanOptions& plan,
                                const Workload& workload) {
    Writer writer(model, plan, workload.style);
    std::vector<Bytes> updates;
    for (const Screen& screen : workload.screens) {
        if (workload.is_one_shot) {
            writer.planner = Planner(model, plan);
        }
        updates.push_back(writer.write(screen));
        if (workload.is_one_shot) {
            append(updates.back(), writer.planner.finish());
        }
    }
    return updates;
}

void print_figures(std::string_view name, const Model& model, std::span<const Bytes> updates) {
    const Figures mean = mean_of_updates(model, updates);
    fmt::print("  {:<22} {:>7.1f} {:>7.1f}", name, mean.milliseconds, mean.bytes);
}

void report_workload(const Model& model, const Workload& workload) {
    const Rect box = model.screen_rect();
    print_figures(
        workload.name, model,
        plan_updates(model, {.box = box, .link = WiredModule(model).figures()}, workload));
    print_figures("with fewest-bytes", model, plan_updates(model, {.box = box}, workload));
    fmt::print("\n");
}

/// A clock that moves only when it is slept on.
struct InstantPlayback final : Playback {
    Duration now() const override { return time; }
    void sleep_until(Duration until) override { time = std::max(time, until); }
    bool has_backlog() const override { return false; }

    Duration time{};
};

double marquee_bytes_a_step(const Model& model, Rect box) {
    const std::u32string text = U"Ferry to the north pier leaves at 09:40 sharp, from gate 7";
    Writer writer(model, {.box = box, .link = WiredModule(model).figures()}, {Face::Small});
    InstantPlayback world;
    std::size_t bytes = 0;
    Marquee marquee(model, writer.planner, writer.layout,
                    {.style = writer.style, .wire_time = byte_time(model.factory_baud)}, world,
                    [&](ByteSpan step) { bytes += step.size(); });
    const Row row = writer.shaper.shape(text, INT_MAX);
    marquee.run(text, row, 1, {});
    return static_cast<double>(bytes) / (box.width + width_of(row));
}

}  // namespace

int main() try {
    for (const Model& model : datasheet_models()) {
        fmt::print("\n{}: milliseconds and bytes for each update\n", model.name);
        for (const Workload& workload : workloads_for(model)) {
            report_workload(model, workload);
        }
        const Bytes frame = full_frame(model, Bitmap(model.screen));
        print_figures("a whole frame", model, std::array{frame, frame});
        fmt::print(
            "\n  a marquee's step: {:.1f} bytes across the screen, {:.1f} in a box of 100x8\n",
            marquee_bytes_a_step(model, model.screen_rect()),
            marquee_bytes_a_step(model, {13, 0, 100, 8}));
    }
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
