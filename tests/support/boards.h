#pragma once

#include "support/adapters.h"
#include "support/board/virtual_board.h"
#include "support/modules.h"
#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/wiring_choices.h"
#include "vfd/link/options.h"

// The real bus code, between a sender and a virtual module on a virtual board.

namespace vfd::test {

/// Assumed costs, of the order of a Raspberry Pi 4's. None was measured.
inline constexpr HostTraits small_board{
    .gpio_call = 1500ns, .message_call = 15us, .oversleep = 65us};

/// How the sender learns that the module is busy.
enum class BusyBy { Nothing, Pin, StatusRead };

/// One model on one of its buses.
struct Hookup {
    Model model;
    BusKind bus;

    const Interface& interface() const { return choose_interface(model, bus, ""); }

    Wiring wiring(BusyBy busy = BusyBy::Nothing, bool has_reset = false) const {
        const LineNames lines{.busy = busy == BusyBy::Pin ? "wired" : "",
                              .reset = has_reset ? "wired" : "",
                              .read = busy == BusyBy::StatusRead ? "wired" : ""};
        return VirtualBoard::rewired(choose_wiring(model, {.bus = bus, .lines = lines}));
    }

    /// Each way that the interface allows.
    std::vector<BusyBy> busy_ways() const {
        std::vector<BusyBy> ways{BusyBy::Pin};
        if (!interface().needs_busy_line) {
            ways.push_back(BusyBy::Nothing);
        }
        if (interface().has_status_read) {
            ways.push_back(BusyBy::StatusRead);
        }
        return ways;
    }

    SendOptions options() const {
        return {.buffer = interface().is_buffered ? model.receive_buffer : 0};
    }

    ModuleSettings settings(const Model& firmware, const SendOptions& options) const {
        ModuleSettings settings = ModuleSettings::at_power_up(model);
        settings.packets = options.packets;
        settings.tags_replies = options.buffer > 0;
        // A parallel port's latch is a buffer of one, if its flag falls when the byte is taken.
        settings.buffer = std::max(options.buffer, firmware.behaviour.ready_while_working ? 1 : 0);
        return settings;
    }
};

/// Every bus of the tested models, and of the siblings that have others.
inline std::vector<Hookup> all_hookups() {
    std::vector<Hookup> hookups;
    for (const Model& model : tested_models()) {
        for (const Interface& interface : interfaces_of(model)) {
            hookups.push_back({model, interface.bus});
        }
    }
    hookups.push_back({find_model("GU140X32F-7003B"), BusKind::Spi});
    hookups.push_back({find_model("GU140X32F-7003B"), BusKind::I2c});
    hookups.push_back({find_model("GU126x64D-K610A4"), BusKind::Parallel});
    return hookups;
}

/// A board whose sender now and then loses the processor, before or after a call.
class PreemptedBoard final : public VirtualBoard {
public:
    using VirtualBoard::VirtualBoard;

    int ioctl(int descriptor, unsigned long request, void* argument) override {
        return preempted([&] { return VirtualBoard::ioctl(descriptor, request, argument); });
    }
    int write(int descriptor, ByteSpan bytes) override {
        return preempted([&] { return VirtualBoard::write(descriptor, bytes); });
    }

    int percent_of_calls = 0;

private:
    template <class Call>
    int preempted(Call call) {
        maybe_pause();
        const int result = call();
        maybe_pause();
        return result;
    }

    void maybe_pause() {
        if (percent_of_calls > 0 && random_.percent(percent_of_calls)) {
            connector().pass(random_.between(1, 5000) * 1us);
        }
    }

    Random random_{1};
};

struct RigTraits {
    HostTraits host = small_board;
    PinTraits pins;
    Adapter adapter{.driver = on_board_uart};
    int percent_preempted = 0;
};

/// What a stranger's board and module may do, within what the manual promises to cope with.
inline RigTraits random_rig(const Interface& interface, const SendOptions& options,
                            Random& random) {
    const auto one_of = [&]<class Value>(std::initializer_list<Value> values) {
        return values.begin()[random.between(0, static_cast<int>(values.size()) - 1)];
    };
    RigTraits traits{.host = one_of({HostTraits{}, small_board})};
    traits.host.spi_buffer = one_of({4096U, 4096U, 512U});
    traits.host.i2c_clock = one_of({interface.speed, 100'000, 50'000});
    traits.host.nak_error = one_of({ENXIO, EIO, EREMOTEIO});
    traits.host.longest_i2c_write = one_of({8192U, 8192U, 5U});
    traits.pins.busy_rise = one_of({Duration::zero(), interface.busy_rise});
    traits.pins.idle_reply = one_of(
        {IdleReply::Zero, IdleReply::AllOnes, IdleReply::LastReceived, IdleReply::LastReply});
    if (options.packets && traits.pins.idle_reply == IdleReply::LastReply) {
        traits.pins.idle_reply = IdleReply::Zero;  // Packets are refused on such a module.
    }
    traits.pins.latches_on_falling_edge = !interface.has_status_read && random.percent(50);
    traits.adapter = random_adapter(random);
    traits.percent_preempted = one_of({0, 0, 2});
    return traits;
}

/// A module that is in step, and a board to open buses on.
class Rig {
public:
    Rig(const Hookup& hookup, const Model& firmware, const SendOptions& options,
        const RigTraits& traits = {}) {
        const ModuleSettings settings = hookup.settings(firmware, options);
        if (hookup.bus == BusKind::Serial) {
            auto port = std::make_unique<VirtualBus>(firmware, settings,
                                                     VirtualWiring{.adapter = traits.adapter});
            board_ = std::make_shared<PreemptedBoard>(*port, hookup.interface(), traits.pins);
            serial_port_ = std::move(port);
            return;
        }
        board_ = std::make_shared<PreemptedBoard>(firmware, settings, hookup.interface(),
                                                  traits.host, traits.pins);
        board_->bring_into_step();
        board_->percent_of_calls = traits.percent_preempted;
    }

    /// Only once for a serial port, whose bus then holds the module.
    std::unique_ptr<Bus> open(const Wiring& wiring) {
        if (serial_port_) {
            return with_control_lines(std::move(serial_port_), board_, wiring);
        }
        return open_synchronous_bus(board_, wiring, [](const std::string&) {});
    }

    VirtualBoard& board() { return *board_; }
    VirtualModule& module() { return board_->module(); }

    Bitmap final_screen() {
        module().settle();
        return module().emulator().screen();
    }

private:
    std::unique_ptr<Bus> serial_port_;
    std::shared_ptr<PreemptedBoard> board_;
};

/// What the clock and the module's busy times allow, with no gaps and no cost on the host. Without
/// a buffer, a byte cannot start until the busy line has fallen.
inline Duration time_allowed(const Hookup& hookup, const Model& firmware, ByteSpan stream) {
    const Duration clocking = hookup.bus == BusKind::Serial ? byte_time(hookup.model.factory_baud)
                                                            : clocking_time(hookup.interface());
    VirtualModule module(firmware, hookup.settings(hookup.model, hookup.options()));
    for (const Byte byte : stream) {
        while (!module.has_room()) {
            module.advance_to(module.next_ready().value());
        }
        module.advance_to(module.now() + clocking);
        module.receive(byte);
    }
    while (const NextTime ready = module.next_ready()) {
        module.advance_to(*ready);
    }
    return module.now();
}

}  // namespace vfd::test
