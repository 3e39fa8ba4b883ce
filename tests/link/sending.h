#pragma once

#include "support/modules.h"
#include "support/values.h"
#include "vfd/link/gate.h"
#include "vfd/link/sender.h"
#include "vfd/link/virtual_port.h"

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
inline std::string send_all(const Model& model, VirtualPort& port, const SendOptions& options,
                            ByteSpan stream, SendHooks hooks = {}) {
    return error_from([&] {
        Sender sender(model, port, port, options, std::move(hooks));
        sender.send(Gate(model, true).examine(stream));
        sender.finish();
    });
}

inline Bitmap final_screen(VirtualPort& port) {
    port.line().settle();
    return port.module().emulator().screen();
}

}  // namespace vfd::test
