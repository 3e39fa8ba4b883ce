#include "vfd/bus/linux/control_lines.h"

#include <fmt/core.h>

#include <algorithm>

namespace vfd {
namespace {

/// The GU-7000 sheets ask for more than 1 ms, and then for up to 100 ms.
/// Assumed (k61x-reset-pulse): that suits a K61x too.
constexpr Duration reset_pulse = 2ms;
constexpr Duration shortest_start_up = 101ms;

}  // namespace

// The pull is towards busy, so that a wire which has come off at the host is an error. A divider or
// a level shifter overrides it, and then only the sender can notice.
GpioBusyLine::GpioBusyLine(const std::shared_ptr<Kernel>& kernel, const GpioLine& line,
                           Level busy_level)
    : name_(line.name),
      busy_level_(busy_level),
      input_(GpioRequest::input(kernel, line, busy_level)) {}

std::string GpioBusyLine::remedy_if_stuck() const {
    return fmt::format(
        "it reads {}: check that the module has power, the line's wire, and its polarity "
        "(--invert-busy)",
        busy_level_ == Level::High ? "high" : "low");
}

ControlLines::ControlLines(LineFinder& finder, const Wiring& wiring)
    : kernel_(finder.kernel()), longest_start_up_(wiring.longest_start_up) {
    const LineNames& names = wiring.lines;
    if (!names.busy.empty()) {
        busy_.emplace(kernel_, finder.find("--busy-line", names.busy), wiring.interface.busy_level);
    }
    if (!names.reset.empty()) {
        const GpioLine line = finder.find("--reset-line", names.reset);
        reset_.emplace(wiring.reset_is_open_drain ? GpioRequest::open_drain_output(kernel_, line)
                                                  : GpioRequest::active_low_output(kernel_, line));
    }
    if (!names.irq.empty()) {
        irq_.emplace(GpioRequest::falling_edges(kernel_, finder.find("--irq-line", names.irq)));
    }
}

bool ControlLines::pulse_reset(BusyLine* busy, const Tick& tick) {
    if (!reset_) {
        return false;
    }
    reset_->drive(Level::Low);
    kernel_->wait_until(kernel_->now() + reset_pulse);
    reset_->drive(Level::High);
    await_start_up(busy, tick);
    return true;
}

/// A line that was never seen busy may not be driven during start-up, so it cannot end the wait.
void ControlLines::await_start_up(BusyLine* busy, const Tick& tick) {
    constexpr Duration look_interval = 5ms;
    const Duration start = kernel_->now();
    const Duration surely_up = start + std::max(shortest_start_up, longest_start_up_);
    bool has_been_busy = false;
    while (kernel_->now() < surely_up) {
        if (tick) {
            tick();
        }
        if (busy != nullptr && busy->is_busy()) {
            has_been_busy = true;
        } else if (has_been_busy && kernel_->now() >= start + shortest_start_up) {
            return;
        }
        kernel_->wait_until(std::min(surely_up, kernel_->now() + look_interval));
    }
}

std::optional<bool> ControlLines::take_interrupt() {
    if (!irq_) {
        return std::nullopt;
    }
    return irq_->take_edges();
}

}  // namespace vfd
