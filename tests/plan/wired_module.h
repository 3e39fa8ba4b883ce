#pragma once

#include <memory>
#include <optional>

#include "support/boards.h"
#include "support/virtual_bus.h"
#include "vfd/link/figures.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::test {

/// How a module is connected. As it stands, that is at the factory's rate behind USB.
struct Route {
    BusKind bus = BusKind::Serial;
    std::optional<int> baud;
    Duration latency = usb_adapter.write_delay;
    Pace pace = Pace::Safe;
    Handshake handshake = Handshake::None;
};

/// The model's first bus after asynchronous serial.
inline Route clocked_route(const Model& model) {
    return {.bus = interfaces_of(model)[1].bus};
}

/// vfd-send and a module with typical firmware, on a fake clock. A clocked bus has a busy line only
/// if it needs one.
class WiredModule {
public:
    /// `model` must outlive it.
    explicit WiredModule(const Model& model, const Route& route = {}) : guard_(model, true) {
        const Hookup hookup{model, route.bus};
        SendOptions options = hookup.options();
        options.pace = route.pace;
        if (route.bus == BusKind::Serial) {
            ModuleSettings settings = ModuleSettings::at_power_up(model);
            settings.baud = route.baud.value_or(model.factory_baud);
            auto port = std::make_unique<VirtualBus>(
                model, settings,
                VirtualWiring{route.handshake, {.driver = {.write_delay = route.latency}}});
            module_ = &port->module();
            bus_ = std::move(port);
        } else {
            rig_.emplace(hookup, model, options);
            module_ = &rig_->module();
            bus_ = rig_->open(
                hookup.wiring(hookup.interface().needs_busy_line ? BusyBy::Pin : BusyBy::Nothing));
        }
        figures_ = figures_of(*bus_, options);
        sender_.emplace(model, *bus_, options);
        sender_->start();
    }
    WiredModule(const WiredModule&) = delete;
    WiredModule& operator=(const WiredModule&) = delete;

    const LinkFigures& figures() const { return figures_; }
    Bitmap screen() const { return module_->emulator().screen(); }

    /// Until the sender knows that the module is done, which is what --dry-run reports.
    Duration time_to_send(ByteSpan bytes) {
        const Duration start = bus_->now();
        sender_->send(guard_.examine(bytes));
        sender_->finish();
        if (module_->overruns() > 0) {
            throw LinkError("the module lost bytes");
        }
        return bus_->now() - start;
    }

private:
    std::optional<Rig> rig_;
    std::unique_ptr<Bus> bus_;
    VirtualModule* module_ = nullptr;
    LinkFigures figures_;
    Guard guard_;
    std::optional<Sender> sender_;
};

}  // namespace vfd::test
