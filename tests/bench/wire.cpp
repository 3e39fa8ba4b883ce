// Bytes on the wire, frame rates and planning time, on the clips.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "support/clips.h"
#include "support/random.h"
#include "vfd/bus/virtual_bus.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"
#include "vfd/plan/planner.h"

namespace {

using namespace vfd;

constexpr int runs = 7;

struct Planned {
    Bytes stream;
    Duration total{};
    Duration worst_frame{};
};

/// Each frame's time is the least of several runs, which leaves out the scheduler.
Planned plan(const Model& model, const std::vector<Bitmap>& frames, bool conservative = false) {
    const SystemClock clock;
    std::vector<Duration> least(frames.size() + 1, Duration::max());
    Planned result;
    for (int run = 0; run < runs; ++run) {
        Planner planner(
            model, {.box = model.screen_rect(),
                    .techniques = conservative ? Techniques().avoid_doubtful() : Techniques()});
        result.stream.clear();
        for (std::size_t i = 0; i < least.size(); ++i) {
            const Duration start = clock.now();
            const Bytes bytes = i < frames.size() ? planner.draw(frames[i]) : planner.finish();
            least[i] = std::min(least[i], clock.now() - start);
            append(result.stream, bytes);
        }
    }
    for (const Duration time : least) {
        result.total += time;
        result.worst_frame = std::max(result.worst_frame, time);
    }
    return result;
}

/// By vfd-send's pacing, so with the module's busy times.
Duration time_to_send(const Model& model, ByteSpan stream) {
    VirtualBus port(model, ModuleSettings::at_power_up(model));
    Sender sender(model, port, {.buffer = model.receive_buffer});
    sender.send(Guard(model, false).examine(stream));
    sender.finish();
    return port.now();
}

void report_model(const Model& model, const std::vector<test::Clip>& clips) {
    fmt::print("\n{}, at {} baud\n  {:<10} {:>7} {:>7} {:>7} {:>9} {:>13} {:>12}\n", model.name,
               model.factory_baud, "clip", "peer", "ours", "ratio", "frames/s", "wire/planning",
               "worst frame");
    double log_ratio = 0;
    double log_conservative = 0;
    for (const test::Clip& clip : clips) {
        const std::vector<Bitmap> frames = clip.frames();
        const Planned planned = plan(model, frames);
        const auto ratio = [&](const Planned& ours) {
            return static_cast<double>(clip.best_peer) / static_cast<double>(ours.stream.size());
        };
        log_ratio += std::log(ratio(planned));
        log_conservative += std::log(ratio(plan(model, frames, true)));
        fmt::print(
            "  {:<10} {:>7} {:>7} {:>7.2f} {:>9.1f} {:>13.0f} {:>12}\n", clip.kind(),
            clip.best_peer, planned.stream.size(), ratio(planned),
            static_cast<double>(frames.size()) / to_seconds(time_to_send(model, planned.stream)),
            to_seconds(planned.stream.size() * byte_time(115200)) / to_seconds(planned.total),
            describe(planned.worst_frame));
    }
    const auto count = static_cast<double>(clips.size());
    fmt::print("  geometric mean {:.2f}; with --conservative {:.2f}\n", std::exp(log_ratio / count),
               std::exp(log_conservative / count));
}

void report_noise(const Model& model) {
    test::Random random(1);
    std::vector<Bitmap> frames;
    for (const int percent_lit : {50, 50, 20, 10, 5, 2, 1, 1, 2, 5, 10, 0, 3, 100, 97, 50}) {
        frames.push_back(random.bitmap(model.screen, percent_lit));
    }
    fmt::print("{}: worst frame of random noise {}\n", model.name,
               describe(plan(model, frames).worst_frame));
}

}  // namespace

int main() try {
    std::map<std::string, std::vector<test::Clip>> by_model;
    for (const test::Clip& clip : test::all_clips()) {
        by_model[clip.model].push_back(clip);
    }
    for (const Model& model : all_models().first(by_model.size())) {
        report_model(model, by_model[model.name]);
    }
    fmt::print("\n");
    report_noise(find_model("GU256X64D-7000BX"));
    report_noise(find_model("GU240x64D-K612A8:256x64"));
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
