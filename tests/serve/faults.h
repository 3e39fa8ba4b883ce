#pragma once

#include <cstdint>

#include "vfd/protocol/model.h"

namespace vfd::test {

enum class Mishap { FlippedBit, LostByte, PowerCut };

struct Aftermath {
    Mishap mishap;
    bool was_seen = false;  ///< The screen was wrong at some time.
    bool is_healed = false;
    bool wrote_eeprom = false;
};

/// Serves a logo, a status text, a gauge and a clock over a one-way line, to a module with random
/// firmware. One mishap comes at a random point, and the screen is judged two refresh periods
/// later.
Aftermath serve_through_a_mishap(const Model& model, std::uint64_t seed);

}  // namespace vfd::test
