#include "vfd/link/pacing.h"

#include "vfd/protocol/firmware.h"

namespace vfd {

Pacing Pacing::for_options(const Model& model, const SendOptions& options) {
    // Typical times are approximate even on a module that keeps to them.
    constexpr int typical_margin_percent = 3;
    if (options.pace == Pace::Typical) {
        return {model, options.buffer, typical_margin_percent};
    }
    const Model slowest = at_slowest(model);
    return {.firmware = slowest,
            .buffer = options.buffer,
            .other_firmware = with_other_busy_bytes(slowest)};
}

}  // namespace vfd
