#include "vfd/emulator/emulator.h"

#include <utility>

#include "vfd/emulator/gu7000/emulator.h"
#include "vfd/emulator/k61x/emulator.h"

namespace vfd {

std::unique_ptr<Emulator> Emulator::create(const Model& model) {
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::Emulator>(model);
    }
    return std::make_unique<gu7000::Emulator>(model);
}

void Emulator::accept(Byte byte) {
    wake();
    interpret(decoder_, byte);
}

void Emulator::interpret(Decoder& decoder, Byte byte) {
    const Item* item = decoder.push(byte);
    occupy(decoder.busy_time());
    if (item != nullptr && item->runs) {
        if (hooks.about_to_run) {
            hooks.about_to_run(item->command);
        }
        decoder_.set_modes(decoder.modes());
        execute(item->command);
        if (hooks.ran) {
            hooks.ran(item->command);
        }
    }
}

Duration Emulator::play(ByteSpan bytes) {
    const Duration start = now_;
    finish_work();
    for (const Byte byte : bytes) {
        accept(byte);
        finish_work();
    }
    return now_ - start;
}

void Emulator::finish_work() {
    while (busy()) {
        advance_to(ready_at_);
    }
}

void Emulator::settle() {
    finish_work();
    while (has_finite_effect()) {
        advance_to(next_effect_step().value());
    }
}

void Emulator::advance_to(Duration time) {
    for (;;) {
        const NextTime effect = next_effect_step();
        const NextTime next =
            earliest({effect, work_.empty() ? std::nullopt : NextTime(ready_at_)});
        if (!next || *next > time) {
            break;
        }
        now_ = std::max(now_, *next);
        if (next == effect) {
            step_effects();
        } else {
            do_work();
        }
        if (hooks.stepped) {
            hooks.stepped();
        }
    }
    now_ = std::max(now_, time);
}

void Emulator::do_work() {
    const std::ptrdiff_t index = std::ssize(work_) - 1;
    if (!work_[index]()) {
        work_.erase(work_.begin() + index);
    }
}

Paint Emulator::take_paint() {
    Paint paint = paint_in_view();
    surface().forget_painted();
    paint.brightness = std::exchange(brightness_set_, std::nullopt);
    paint.power = std::exchange(power_set_, std::nullopt);
    return paint;
}

void Emulator::notice(const std::string& message) const {
    if (hooks.notice) {
        hooks.notice(message);
    }
}

}  // namespace vfd
