#pragma once

#include "vfd/bus/virtual_bus.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::test {

/// The ways in which vfd-send keeps from overrunning a module.
enum class SendMode { SafeTiming, TypicalTiming, BusyLine };

/// vfd-send and a module with typical firmware, at the factory's rate on an ideal UART, on a fake
/// clock.
class WiredModule {
public:
    /// `model` must outlive it.
    WiredModule(const Model& model, SendMode mode)
        : bus_(model, ModuleSettings::at_power_up(model),
               {.handshake = mode == SendMode::BusyLine ? Handshake::RtsCts : Handshake::None}),
          guard_(model, true),
          sender_(model, bus_,
                  {.buffer = model.receive_buffer,
                   .pace = mode == SendMode::TypicalTiming ? Pace::Typical : Pace::Safe}) {
        bus_.module().emulator().hooks.ran = [this](const Command&) { last_ran_ = bus_.now(); };
        sender_.start();
    }
    WiredModule(const WiredModule&) = delete;
    WiredModule& operator=(const WiredModule&) = delete;

    /// Sends to an idle module, and gives the time until it runs the last command.
    Duration time_to_glass(ByteSpan bytes) {
        constexpr Duration until_idle = 1s;
        const Duration start = last_ran_ = bus_.now();
        sender_.send(guard_.examine(bytes));
        sender_.finish();
        sender_.listen(until_idle);
        if (bus_.module().overruns() > 0) {
            throw LinkError("the module lost bytes");
        }
        return last_ran_ - start;
    }

private:
    VirtualBus bus_;
    Guard guard_;
    Sender sender_;
    Duration last_ran_{};
};

}  // namespace vfd::test
