#pragma once

#include "support/modules.h"
#include "support/values.h"
#include "vfd/bus/virtual_bus.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::test {

inline SendOptions options_for(const Model& model) {
    return {.baud = model.factory_baud, .buffer = model.receive_buffer};
}

inline ModuleSettings module_for(const Model& model, const SendOptions& options) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = options.baud;
    settings.packets = options.packets;
    return settings;
}

/// Sends a whole stream. Gives the failure, or "no error".
inline std::string send_all(const Model& model, VirtualBus& port, const SendOptions& options,
                            ByteSpan stream, SendHooks hooks = {}) {
    return error_from([&] {
        Sender sender(model, port, port, options, std::move(hooks));
        sender.send(Guard(model, true).examine(stream));
        sender.finish();
    });
}

inline Bitmap final_screen(VirtualBus& port) {
    port.line().settle();
    return port.module().emulator().screen();
}

}  // namespace vfd::test
