// Time to the glass and bytes on the wire, beside the peers, and the time that planning takes.

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
#include <limits>

#include "bench/animations.h"
#include "plan/peers.h"
#include "plan/timed_clip.h"
#include "plan/writer.h"
#include "support/clips.h"
#include "support/random.h"

namespace {

using namespace vfd;
using namespace vfd::test;

using Frames = std::span<const Bitmap>;
using Measure = std::function<double(const Model&, Frames)>;

/// The same kinds of animation for each datasheet model.
using Collection = std::vector<std::vector<Animation>>;

Collection load_clips() {
    Collection clips;
    for (const Model& model : datasheet_models()) {
        std::vector<Animation>& of_model = clips.emplace_back();
        for (const Clip& clip : all_clips()) {
            if (clip.model == model.name) {
                of_model.push_back({clip.kind(), clip.frames()});
            }
        }
    }
    return clips;
}

void print_heading(std::string_view title) {
    fmt::print("\n{}\n{:<15}", title, "");
    for (const Model& model : datasheet_models()) {
        fmt::print(" {:>17}", model.name);
    }
    fmt::print("\n");
}

void print_row(std::string_view name, const std::function<double(std::size_t)>& value_for_model) {
    fmt::print("{:<15}", name);
    for (std::size_t model = 0; model < datasheet_models().size(); ++model) {
        fmt::print(" {:>17.3f}", value_for_model(model));
    }
    fmt::print("\n");
}

enum class Rows { All, Summary };

void print_table(std::string_view title, const Collection& collection, const Measure& measure,
                 Rows rows = Rows::All) {
    std::vector<GeometricMean> means(collection.size());
    std::vector<double> least(collection.size(), std::numeric_limits<double>::max());
    print_heading(title);
    for (std::size_t kind = 0; kind < collection.front().size(); ++kind) {
        std::vector<double> values;
        for (std::size_t model = 0; model < collection.size(); ++model) {
            values.push_back(measure(datasheet_models()[model], collection[model][kind].frames));
            means[model].add(values.back());
            least[model] = std::min(least[model], values.back());
        }
        if (rows == Rows::All) {
            print_row(collection.front()[kind].name,
                      [&](std::size_t model) { return values[model]; });
        }
    }
    print_row("geometric mean", [&](std::size_t model) { return means[model].value(); });
    print_row("least", [&](std::size_t model) { return least[model]; });
}

Bytes fewest_bytes(const Model& model, Frames frames, const Techniques& techniques = {}) {
    return plan_stream(model, {.box = model.screen_rect(), .techniques = techniques}, frames);
}

/// The peer has the wire to itself, and never waits for the module.
double peer_seconds_on_serial(const Model& model, Frames frames) {
    return static_cast<double>(best_peer(model, frames).stream.size()) *
           to_seconds(byte_time(model.factory_baud));
}

double gain_on_serial(const Model& model, Frames frames) {
    return peer_seconds_on_serial(model, frames) / to_seconds(time_of_clip(model, {}, frames));
}

double gain_of_fewest_bytes_on_serial(const Model& model, Frames frames) {
    return peer_seconds_on_serial(model, frames) /
           to_seconds(WiredModule(model).time_to_send(fewest_bytes(model, frames)));
}

/// This bus is faster than the module, so the peer's commands are paced as ours are.
double gain_on_clocked_bus(const Model& model, Frames frames) {
    const Route route = clocked_route(model);
    Bytes peer = peer_set_up(model);
    append(peer, best_peer(model, frames).stream);
    return to_seconds(WiredModule(model, route).time_to_send(peer)) /
           to_seconds(time_of_clip(model, route, frames));
}

Measure gain_in_bytes(const Techniques& techniques) {
    return [=](const Model& model, Frames frames) {
        return static_cast<double>(best_peer(model, frames).stream.size()) /
               static_cast<double>(fewest_bytes(model, frames, techniques).size());
    };
}

Measure frames_a_second(const Route& route) {
    return [=](const Model& model, Frames frames) {
        return static_cast<double>(frames.size()) / to_seconds(time_of_clip(model, route, frames));
    };
}

double milliseconds_for_hello(const Model& model, const Route& route) {
    WiredModule module(model, route);
    Writer writer(model, {.box = model.screen_rect(), .link = module.figures()}, {Face::Small});
    Bytes stream = writer.write({U"hello"});
    append(stream, writer.planner.finish());
    return 1000 * to_seconds(module.time_to_send(stream));
}

void report_gains(const Collection& collection, std::string_view name) {
    print_table(fmt::format("{} on serial: the peer's time over ours", name), collection,
                gain_on_serial);
    print_table("The same with --use fewest-bytes", collection, gain_of_fewest_bytes_on_serial,
                Rows::Summary);
    print_table(fmt::format("{} on a clocked bus: the peer's time over ours", name), collection,
                gain_on_clocked_bus);
}

void report_hello() {
    print_heading("vfd-text hello, in milliseconds");
    print_row("serial",
              [](std::size_t i) { return milliseconds_for_hello(datasheet_models()[i], {}); });
    print_row("clocked bus", [](std::size_t i) {
        const Model& model = datasheet_models()[i];
        return milliseconds_for_hello(model, clocked_route(model));
    });
}

Duration cpu_time() {
    timespec time{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

struct PlanningTime {
    std::size_t bytes = 0;
    Duration total{};
    Duration worst_frame{};
};

/// Each frame's time is the least of several runs, which leaves out cold caches.
PlanningTime time_planning(const Model& model, Frames frames) {
    constexpr int runs = 5;
    const PlanOptions options{.box = model.screen_rect(), .link = WiredModule(model).figures()};
    std::vector<Duration> least(frames.size(), Duration::max());
    PlanningTime result;
    for (int run = 0; run < runs; ++run) {
        Planner planner(model, options);
        result.bytes = 0;
        for (std::size_t i = 0; i < least.size(); ++i) {
            const Duration start = cpu_time();
            result.bytes += planner.draw(frames[i]).size();
            least[i] = std::min(least[i], cpu_time() - start);
        }
    }
    for (const Duration time : least) {
        result.total += time;
        result.worst_frame = std::max(result.worst_frame, time);
    }
    return result;
}

void report_planning(const Collection& clips) {
    constexpr int fastest_baud = 115200;
    Duration worst_frame{};
    print_table(
        "Time on the wire at 115200 baud over time to plan", clips,
        [&](const Model& model, Frames frames) {
            const PlanningTime time = time_planning(model, frames);
            worst_frame = std::max(worst_frame, time.worst_frame);
            return to_seconds(time.bytes * byte_time(fastest_baud)) / to_seconds(time.total);
        },
        Rows::Summary);
    fmt::print("\nThe clips' worst frame: {}\n", describe(worst_frame));
    for (const char* name : {"GU256X64D-7000BX", "GU240x64D-K612A8:256x64"}) {
        const Model model = find_model(name);
        Random random(1);
        std::vector<Bitmap> frames;
        for (const int percent_lit : {50, 50, 20, 10, 5, 2, 1, 1, 2, 5, 10, 0, 3, 100, 97, 50}) {
            frames.push_back(random.bitmap(model.screen, percent_lit));
        }
        fmt::print("The worst frame of random noise on the {}: {}\n", model.name,
                   describe(time_planning(model, frames).worst_frame));
    }
}

}  // namespace

int main() try {
    const Collection clips = load_clips();
    Collection others;
    for (const Model& model : datasheet_models()) {
        others.push_back(other_animations(model.screen));
    }
    report_gains(clips, "The clips");
    report_gains(others, "Other animations");
    report_hello();
    print_table("Frames a second on serial", clips, frames_a_second({}));
    print_table("The same with --timing typical", clips, frames_a_second({.pace = Pace::Typical}));
    print_table("With --use fewest-bytes: the peer's bytes over ours", clips, gain_in_bytes({}));
    print_table("The same with --conservative", clips, gain_in_bytes(Techniques().avoid_doubtful()),
                Rows::Summary);
    report_planning(clips);
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
