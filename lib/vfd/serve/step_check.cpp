#include "vfd/serve/step_check.h"

namespace vfd {
namespace {

bool stays_busy_after(Bus& bus, BusyLine& line, ByteSpan bytes) {
    // Long enough for a bufferful of the slowest characters.
    constexpr Duration time_to_read = 8ms;
    while (!bytes.empty()) {
        bytes = bytes.subspan(bus.write(bytes));
    }
    bus.read(time_to_read);
    return line.is_busy();
}

}  // namespace

bool is_in_step(Bus& bus, BusyLine& line, const StepCheck& check) {
    if (stays_busy_after(bus, line, check.quick)) {
        return false;
    }
    const Duration start = bus.now();
    return stays_busy_after(bus, line, check.pause) || bus.now() - start >= least_pause;
}

}  // namespace vfd
