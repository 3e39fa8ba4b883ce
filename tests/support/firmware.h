#pragma once

#include "support/random.h"
#include "vfd/protocol/firmware.h"

namespace vfd::test {

/// `model` with each time somewhere in its range, often at an end, and each open question answered
/// at random, except where users would have to avoid a technique. Give it to the emulator; the
/// tools under test get `model` itself.
inline Model random_firmware(Model model, Random& random) {
    const Model known = model;
    for (const FirmwareVariant& variant : firmware_variants()) {
        if (variant.applies_to(known) && variant.needs_avoiding.empty() && random.percent(50)) {
            variant.apply(model);
        }
    }
    for (Duration Timing::*time : Timing::all) {
        const int percent =
            random.percent(60) ? 100 * random.between(0, 1) : random.between(0, 100);
        model.timing.*time =
            model.fastest.*time + (model.slowest.*time - model.fastest.*time) * percent / 100;
    }
    return model;
}

}  // namespace vfd::test
