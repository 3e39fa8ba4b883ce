// What a server does with the line, on a fake clock: delay, lag, the refresh's share and healing.
// Usage: bench_serve [MISHAPS]

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "serve/faults.h"
#include "serve/serving.h"
#include "support/modules.h"
#include "vfd/protocol/firmware.h"

namespace {

using namespace vfd;
using namespace vfd::test;

double in_ms(Duration time) {
    return to_seconds(time) * 1000;
}

/// The slowest firmware, behind a USB adapter, with noise on the whole screen.
struct BusyDisplay {
    Random random{1};
    Serving serving;

    explicit BusyDisplay(const Model& model)
        : serving(model, {.firmware = at_slowest(model),
                          .wiring = {.adapter = {.driver = usb_adapter, .frame = 1ms}}}) {
        serving.send(picture_stream(model, model.screen_rect(), random.bitmap(model.screen)));
    }
};

/// For each update of a counter: how much later it is on the glass than its own wire and busy time.
/// `when(display, number)` gives the time of each.
template <class When>
std::vector<Duration> extra_delays(const Model& model, int count, When when) {
    BusyDisplay display(model);
    Serving& serving = display.serving;
    const Rect box{0, 0, 48, 8};
    Planner planner(model, {.box = box});
    const std::unique_ptr<Emulator> truth = Emulator::create(model);
    Bitmap wanted;
    NextTime shown_at;
    serving.watch([&](const Command&) {
        if (!shown_at && serving.screen().crop(box) == wanted) {
            shown_at = serving.emulator().now();
        }
    });
    const ClientId client = serving.join();
    std::vector<Duration> delays;
    for (int number = 0; number < count; ++number) {
        const Duration at = when(display, number);
        const Bytes frame = plan_text(planner, box.size(), std::to_string(number));
        truth->play(frame);
        wanted = truth->screen().crop(box);
        shown_at.reset();
        serving.write(client, frame, at);
        const std::uint64_t before = serving.server().totals().update_bytes;
        while (serving.server().totals().update_bytes == before) {
            serving.bus.written.clear();
            serving.take_turn();
        }
        const auto size = static_cast<std::size_t>(serving.server().totals().update_bytes - before);
        const ByteSpan own = ByteSpan(serving.bus.written).first(size);
        delays.emplace_back(shown_at.value() - at - own.size() * byte_time(model.factory_baud) -
                            Emulator::create(at_slowest(model))->play(own));
    }
    std::sort(delays.begin(), delays.end());
    return delays;
}

struct Lag {
    int frames = 0;  ///< Those that reach the glass from a write until that or a newer one has.
    Duration time{};
};

/// The worst, for a writer of noise at `rate` screens a second.
Lag worst_lag(const Model& model, int rate) {
    BusyDisplay display(model);
    Serving& serving = display.serving;
    const Duration start = serving.now();
    const Duration step = Duration(1s) / rate;
    std::vector<Bitmap> pictures;
    std::vector<Bytes> streams;
    constexpr int different = 1201;  // More than are ever behind.
    for (int count = 0; count < different; ++count) {
        pictures.push_back(display.random.bitmap(model.screen));
        streams.push_back(full_frame(model, pictures.back()));
    }
    const ClientId client = serving.join();
    const int count = 12 * rate;  // Long enough to meet a refresh.
    std::vector<Duration> arrivals;
    Lag worst;
    int written = 0;
    for (int next = 0; next < count;) {
        for (; written < count && start + written * step < serving.now() + 2s; ++written) {
            serving.write(client, streams[written % different], start + written * step);
        }
        const std::uint64_t before = serving.server().totals().updates;
        serving.take_turn();
        if (serving.server().totals().updates == before) {
            continue;
        }
        arrivals.push_back(serving.server().totals().last_update_at);
        const Duration written_at = start + next * step;
        const auto since = std::upper_bound(arrivals.begin(), arrivals.end(), written_at);
        worst = {std::max(worst.frames, static_cast<int>(arrivals.end() - since)),
                 std::max(worst.time, arrivals.back() - written_at)};
        for (const Bitmap shown = serving.screen(); pictures[next++ % different] != shown;) {
            if (next >= written) {
                return {.frames = -1};  // The glass shows no screen that was written.
            }
        }
    }
    return worst;
}

/// The part of the time for which refreshes have the line, with noise or with text on the screen.
double refresh_share(const Model& model, bool has_text) {
    BusyDisplay display(model);
    for (int y = 0; has_text && y + 8 <= model.screen.height; y += 8) {
        display.serving.send(
            text_stream(model, {0, y, model.screen.width, 8}, std::string(50, 'W')));
    }
    display.serving.run_for(100s);
    const Server::Totals totals = display.serving.server().totals();
    return to_seconds(totals.refresh_time) / static_cast<double>(totals.refreshes) / 10;
}

void print_timing(const Model& model) {
    const auto ticking = extra_delays(model, 120, [](BusyDisplay& display, int) {
        return std::chrono::ceil<std::chrono::seconds>(display.serving.now()) + 0ns;
    });
    const auto random = extra_delays(model, 1000, [](BusyDisplay& display, int) {
        return display.serving.now() + display.random.between(0, 4'000'000) * 1us;
    });
    const auto aimed = extra_delays(model, 200, [](BusyDisplay& display, int number) {
        const Server::Totals& totals = display.serving.server().totals();
        for (const std::uint64_t before = totals.refreshes; totals.refreshes == before;) {
            display.serving.take_turn();
        }
        return display.serving.now() + number * 1ms;
    });
    const auto late = random.end() - std::upper_bound(random.begin(), random.end(), 20ms);
    fmt::print(
        "{}\n  worst delay beyond its own time: a clock {:.1f} ms; aimed at a refresh "
        "{:.1f} ms; at random times, {} of {} are over 20 ms\n",
        model.name, in_ms(ticking.back()), in_ms(aimed.back()), late, random.size());
    for (const int rate : {2, 25, 500}) {
        const Lag lag = worst_lag(model, rate);
        fmt::print("  lag at {} screens a second: {} frames, {:.0f} ms\n", rate, lag.frames,
                   in_ms(lag.time));
    }
    fmt::print("  refresh: {:.1f}% of the line with a picture, {:.1f}% with text\n",
               100 * refresh_share(model, false), 100 * refresh_share(model, true));
}

void print_healing(int count) {
    struct Tally {
        int runs = 0;
        int seen = 0;
        int healed = 0;
        int eeprom_writes = 0;
    };
    std::array<Tally, 3> tallies;
    for (int seed = 0; seed < count; ++seed) {
        const Model& model = datasheet_models()[seed % datasheet_models().size()];
        const Aftermath aftermath = serve_through_a_mishap(model, seed);
        Tally& tally = tallies[static_cast<int>(aftermath.mishap)];
        ++tally.runs;
        tally.seen += aftermath.was_seen ? 1 : 0;
        tally.healed += aftermath.is_healed ? 1 : 0;
        tally.eeprom_writes += aftermath.wrote_eeprom ? 1 : 0;
        if (!aftermath.is_healed || aftermath.wrote_eeprom) {
            fmt::print("seed {} on the {}: {}\n", seed, model.name,
                       aftermath.wrote_eeprom ? "EEPROM written" : "not healed");
        }
    }
    const std::array names{"flipped bits", "lost bytes", "power cuts"};
    for (std::size_t kind = 0; kind < names.size(); ++kind) {
        const Tally& tally = tallies[kind];
        fmt::print("{} {}: {} showed, {} right after 20 s, {} wrote EEPROM\n", tally.runs,
                   names[kind], tally.seen, tally.healed, tally.eeprom_writes);
    }
}

}  // namespace

int main(int argc, char** argv) {
    for (const Model& model : datasheet_models()) {
        print_timing(model);
    }
    print_healing(argc > 1 ? static_cast<int>(std::strtol(argv[1], nullptr, 10)) : 10'000);
}
