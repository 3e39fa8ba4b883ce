#pragma once

#include "support/adapters.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::test {

inline SendOptions options_for(const Model& model) {
    return {.buffer = model.receive_buffer};
}

/// At the factory's rate, unless `baud` is given.
inline ModuleSettings module_for(const Model& model, const SendOptions& options, int baud = 0) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = baud != 0 ? baud : settings.baud;
    settings.packets = options.packets;
    return settings;
}

/// Sends a whole stream. Gives the failure, or "no error".
inline std::string send_all(const Model& model, Bus& bus, const SendOptions& options,
                            ByteSpan stream, SendHooks hooks = {}) {
    return error_from([&] {
        Sender sender(model, bus, options, std::move(hooks));
        sender.send(Guard(model, true).examine(stream));
        sender.finish();
    });
}

/// With a perfect handshake: every byte goes the moment that there is room for it.
inline Duration least_time(const Model& firmware, const ModuleSettings& settings, ByteSpan stream) {
    VirtualModule module(firmware, settings);
    VirtualLine line(module);
    line.send(stream, 0s, Duration::max());
    while (const NextTime next = line.next_event()) {
        line.advance_to(*next);
    }
    return module.now();
}

inline Bitmap final_screen(VirtualBus& bus) {
    bus.settle();
    return bus.module().emulator().screen();
}

}  // namespace vfd::test
