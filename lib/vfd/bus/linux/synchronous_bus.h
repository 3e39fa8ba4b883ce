#pragma once

#include "vfd/bus/linux/control_lines.h"
#include "vfd/bus/synchronous.h"

namespace vfd {

/// What the buses that the host clocks have in common. Nothing is ever queued on them.
class SynchronousBus : public Bus {
public:
    const std::string& name() const final { return wiring_.port; }
    std::string describe_settings() const final { return describe_synchronous(interface()); }
    BusTiming timing() const final { return synchronous_timing(interface()); }
    Duration now() const final { return kernel_->now(); }

    Bytes read(Duration patience) final;
    std::size_t queued() final { return 0; }
    bool is_transmitter_empty() final { return true; }
    void discard_queued() final {}

    BusyLine* busy_line() override { return lines_.busy_line(); }
    bool pulse_reset(const Tick& tick) override { return lines_.pulse_reset(busy_line(), tick); }
    std::optional<std::string> reply_pin() const final {
        return synchronous_reply_pin(interface());
    }

protected:
    SynchronousBus(LineFinder& finder, const Wiring& wiring)
        : kernel_(finder.kernel()), wiring_(wiring), lines_(finder, wiring) {}

    const Interface& interface() const { return wiring_.interface; }
    ControlLines& lines() { return lines_; }
    void pause(Duration time) { kernel_->wait_until(now() + time); }

    /// Runs `transfer` once the interface's gap has passed since the last one ended.
    template <class Transfer>
    int after_gap(Transfer transfer) {
        kernel_->wait_until(gap_ends_at_);
        const int result = transfer();
        gap_ends_at_ = now() + interface().gap;
        return result;
    }

    /// For a write that failed part of the way, or may have.
    Disconnected broken_off(std::string_view cause, std::string_view check) const;

private:
    std::shared_ptr<Kernel> kernel_;
    Wiring wiring_;
    ControlLines lines_;
    Duration gap_ends_at_{};
};

}  // namespace vfd
