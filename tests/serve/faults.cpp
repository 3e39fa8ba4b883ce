#include "serve/faults.h"

#include <fmt/core.h>

#include "serve/serving.h"
#include "support/firmware.h"
#include "support/modules.h"

namespace vfd::test {
namespace {

/// What the writers do, played also on a module of its own to say what is right.
class Dashboard {
public:
    Dashboard(const Model& model, Serving& serving, Random& random)
        : serving_(&serving),
          random_(&random),
          truth_(Emulator::create(model)),
          clock_box_{model.screen.width - 48, 0, 48, 8},
          planner_(model, {.box = clock_box_}),
          clock_(serving.join()),
          seconds_(random.between(0, 86399)) {
        const Rect logo{0, 0, random.between(16, 64), model.screen.height};
        const Rect status{logo.right(), 8, model.screen.width - logo.right(), logo.height - 8};
        for (const Bytes& stream :
             {picture_stream(model, logo, random.bitmap(logo.size(), random.between(10, 90))),
              text_stream(model, status, "Pump 1: OK\nDisk 73% Mem 2G\nLoad 0.42")}) {
            serving.send(stream);
            truth_->play(stream);
        }
    }

    /// The clock and the gauge move on, and a second passes. True if the module is then right.
    bool tick() {
        const int time = ++seconds_;
        const Bytes bytes =
            plan_text(planner_, clock_box_.size(),
                      fmt::format("{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60));
        serving_->write(clock_, bytes);
        truth_->play(bytes);
        // The gauge is a new process each time, and keeps off the bands.
        const Rect box{clock_box_.x - 14, 1, 13, 6};
        const Bytes gauge = picture_stream(truth_->model(), box, random_->bitmap(box.size()));
        const ClientId writer =
            serving_->start(gauge, {}, serving_->now() + random_->between(0, 600) * 1ms);
        serving_->kill(writer, serving_->now() + 990ms);
        serving_->run_for(1s);
        Bitmap right = truth_->screen();
        right.draw(run(truth_->model(), gauge)->screen().crop(box), box.origin());
        return serving_->screen() == right &&
               serving_->emulator().brightness() == truth_->brightness();
    }

private:
    Serving* serving_;
    Random* random_;
    std::unique_ptr<Emulator> truth_;
    Rect clock_box_;
    Planner planner_;
    ClientId clock_;
    int seconds_;
};

}  // namespace

Aftermath serve_through_a_mishap(const Model& model, std::uint64_t seed) {
    constexpr int period = 10;
    Random random(seed);
    Aftermath aftermath{static_cast<Mishap>(random.between(0, 2))};
    const int bit = random.between(0, 7);
    int bytes_to_go = -1;
    NextTime struck_at;
    std::optional<Serving> serving;
    const Noise noise = [&](Towards towards, Byte byte) -> std::optional<Byte> {
        if (towards == Towards::Host) {
            return std::nullopt;
        }
        if (bytes_to_go < 0 || bytes_to_go-- > 0) {
            return byte;
        }
        struck_at = serving->now();
        return aftermath.mishap == Mishap::LostByte ? std::nullopt
                                                    : std::optional<Byte>(byte ^ (1 << bit));
    };
    serving.emplace(model, ServingSetup{.firmware = random_firmware(model, random),
                                        .wiring = {.noise = noise}});
    Dashboard dashboard(model, *serving, random);

    // A first period counts the bytes, so that each byte of the next is as likely to be hit.
    serving->bus.written.clear();
    for (int second = 0; second < period; ++second) {
        dashboard.tick();
    }
    if (aftermath.mishap == Mishap::PowerCut) {
        serving->run_for(random.between(0, period * 1000) * 1ms);
        serving->bus.module().power_cycle();
        struck_at = serving->now();
    } else {
        bytes_to_go = random.between(0, static_cast<int>(serving->bus.written.size()) - 1);
    }
    while (!struck_at || serving->now() + 1s <= *struck_at + 2 * period * 1s) {
        aftermath.is_healed = dashboard.tick();
        aftermath.was_seen = aftermath.was_seen || !aftermath.is_healed;
    }
    aftermath.wrote_eeprom = serving->bus.module().eeprom() != Eeprom{};
    return aftermath;
}

}  // namespace vfd::test
