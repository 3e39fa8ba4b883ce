#pragma once

#include <cstdint>
#include <vector>

#include "vfd/protocol/interface.h"

// Seeded transfers with one fault each, for the tests and for the benchmark's long run.

namespace vfd::test {

struct FaultTrial {
    bool packets = false;
    bool verify = false;
    bool stored_macros = false;  ///< Which a fault may make the module run.
    BusKind bus = BusKind::Serial;
};

struct FaultOutcomes {
    int right = 0;
    int failed = 0;
    std::vector<int> wrong_seeds;  ///< One for each wrong screen that ended in success.
    std::vector<int> seeds_failing_when_clean;
    int eeprom_changed = 0;
};

inline constexpr int faults_per_seed = 10;

/// Each seed is a stream, a firmware and an adapter. It is sent once on a clean line, and then
/// with a lost byte or a flipped bit at each of `faults_per_seed` random places, in either
/// direction.
FaultOutcomes with_one_fault_each(const FaultTrial& trial, int first_seed, int seeds);

}  // namespace vfd::test
