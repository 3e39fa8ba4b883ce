#pragma once

#include "vfd/bus/linux/gpio_request.h"
#include "vfd/bus/wiring.h"

namespace vfd {

/// A module's busy pin on a GPIO input.
class GpioBusyLine final : public BusyLine {
public:
    GpioBusyLine(const std::shared_ptr<Kernel>& kernel, const GpioLine& line, Level busy_level);

    std::string line_name() const override { return name_; }
    bool is_busy() override { return input_.level() == busy_level_; }
    Duration staleness() const override { return Duration::zero(); }
    bool is_flow_control() const override { return false; }
    std::string remedy_if_stuck() const override;

private:
    std::string name_;
    Level busy_level_;
    GpioRequest input_;
};

/// The busy, reset and interrupt lines, which may go with any bus. Each is optional.
class ControlLines {
public:
    ControlLines(LineFinder& finder, const Wiring& wiring);

    BusyLine* busy_line() { return busy_ ? &*busy_ : nullptr; }

    bool has_reset() const { return reset_.has_value(); }
    /// See Bus::pulse_reset. `busy` may be null.
    bool pulse_reset(BusyLine* busy, const Tick& tick);

    /// See ReplyFetcher::take_interrupt.
    std::optional<bool> take_interrupt();

private:
    void await_start_up(BusyLine* busy, const Tick& tick);

    std::shared_ptr<Kernel> kernel_;
    Duration longest_start_up_;
    std::optional<GpioBusyLine> busy_;
    std::optional<GpioRequest> reset_;
    std::optional<GpioRequest> irq_;
};

}  // namespace vfd
