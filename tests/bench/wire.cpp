// Bytes on the wire, frame rates and planning time, on the clips.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <map>

#include "bench/wired_module.h"
#include "plan/peers.h"
#include "support/clips.h"
#include "support/random.h"
#include "vfd/plan/planner.h"

namespace {

using namespace vfd;
using test::SendMode;

constexpr int runs = 7;

struct Planned {
    Bytes stream;
    Duration total{};
    Duration worst_frame{};
};

Duration cpu_time() {
    timespec time{};
    ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Each frame's time is the least of several runs, which leaves out cold caches.
Planned plan(const Model& model, const std::vector<Bitmap>& frames,
             const Techniques& techniques = {}) {
    std::vector<Duration> least(frames.size() + 1, Duration::max());
    Planned result;
    for (int run = 0; run < runs; ++run) {
        Planner planner(model, {.box = model.screen_rect(), .techniques = techniques});
        result.stream.clear();
        for (std::size_t i = 0; i < least.size(); ++i) {
            const Duration start = cpu_time();
            const Bytes bytes = i < frames.size() ? planner.draw(frames[i]) : planner.finish();
            least[i] = std::min(least[i], cpu_time() - start);
            append(result.stream, bytes);
        }
    }
    for (const Duration time : least) {
        result.total += time;
        result.worst_frame = std::max(result.worst_frame, time);
    }
    return result;
}

double frames_a_second(const Model& model, SendMode mode, ByteSpan stream, std::size_t frames) {
    return static_cast<double>(frames) /
           to_seconds(test::WiredModule(model, mode).time_to_glass(stream));
}

Techniques every_technique() {
    Techniques techniques;
    for (const TechniqueRow& row : technique_table()) {
        techniques.use(row.id);
    }
    return techniques;
}

class GeometricMean {
public:
    void add(double value) {
        log_sum_ += std::log(value);
        ++count_;
    }
    double value() const { return std::exp(log_sum_ / count_); }

private:
    double log_sum_ = 0;
    int count_ = 0;
};

void report_model(const Model& model, const std::vector<test::Clip>& clips) {
    constexpr int fastest_baud = 115200;
    fmt::print("\n{}, at {} baud; frames a second by timing\n", model.name, model.factory_baud);
    fmt::print("  {:<10} {:>7} {:>7} {:>6} {:>7} {:>7} {:>7} {:>13} {:>12}\n", "clip", "peer",
               "ours", "ratio", "safe", "typical", "busy", "wire/planning", "worst frame");
    GeometricMean by_default;
    GeometricMean conservative;
    GeometricMean with_all;
    for (const test::Clip& clip : clips) {
        const std::vector<Bitmap> frames = clip.frames();
        const Planned planned = plan(model, frames);
        const std::size_t peer = test::best_peer(model, frames).bytes;
        const auto ratio = [&](const Planned& ours) {
            return static_cast<double>(peer) / static_cast<double>(ours.stream.size());
        };
        const auto rate = [&](SendMode mode) {
            return frames_a_second(model, mode, planned.stream, frames.size());
        };
        by_default.add(ratio(planned));
        conservative.add(ratio(plan(model, frames, Techniques().avoid_doubtful())));
        with_all.add(ratio(plan(model, frames, every_technique())));
        fmt::print(
            "  {:<10} {:>7} {:>7} {:>6.2f} {:>7.1f} {:>7.1f} {:>7.1f} {:>13.0f} {:>12}\n",
            clip.kind(), peer, planned.stream.size(), ratio(planned), rate(SendMode::SafeTiming),
            rate(SendMode::TypicalTiming), rate(SendMode::BusyLine),
            to_seconds(planned.stream.size() * byte_time(fastest_baud)) / to_seconds(planned.total),
            describe(planned.worst_frame));
    }
    fmt::print("  geometric mean {:.3f}; with --conservative {:.3f}; with every technique {:.3f}\n",
               by_default.value(), conservative.value(), with_all.value());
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
