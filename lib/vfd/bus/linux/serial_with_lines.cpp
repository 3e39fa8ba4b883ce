// A serial port whose busy or reset line is on GPIO, as with a three-wire UART.

#include <algorithm>

#include "vfd/bus/linux/control_lines.h"
#include "vfd/bus/linux/open_bus.h"

namespace vfd {
namespace {

class SerialWithLines final : public Bus {
public:
    SerialWithLines(std::unique_ptr<Bus> port, LineFinder& finder, const Wiring& wiring)
        : port_(std::move(port)), lines_(finder, wiring), busy_rise_(wiring.interface.busy_rise) {}

    const std::string& name() const override { return port_->name(); }
    std::string describe_settings() const override { return port_->describe_settings(); }
    Duration now() const override { return port_->now(); }
    std::size_t write(ByteSpan bytes) override { return port_->write(bytes); }
    Bytes read(Duration patience) override { return port_->read(patience); }
    std::size_t queued() override { return port_->queued(); }
    bool is_transmitter_empty() override { return port_->is_transmitter_empty(); }
    void discard_queued() override { port_->discard_queued(); }
    const SerialBus* as_serial() const override { return port_->as_serial(); }
    std::optional<int> descriptor() const override { return port_->descriptor(); }

    BusTiming timing() const override {
        BusTiming timing = port_->timing();
        timing.busy_rise = std::max(timing.busy_rise, busy_rise_);
        return timing;
    }

    BusyLine* busy_line() override {
        return lines_.busy_line() != nullptr ? lines_.busy_line() : port_->busy_line();
    }

    bool pulse_reset(const Tick& tick) override {
        if (!lines_.pulse_reset(busy_line(), tick)) {
            return false;
        }
        // TXD floats during a reset, which a UART may take for a byte.
        port_->read(Duration::zero());
        return true;
    }

private:
    std::unique_ptr<Bus> port_;
    ControlLines lines_;
    Duration busy_rise_;
};

}  // namespace

std::unique_ptr<Bus> with_control_lines(std::unique_ptr<Bus> port,
                                        const std::shared_ptr<Kernel>& kernel,
                                        const Wiring& wiring) {
    if (wiring.lines.busy.empty() && wiring.lines.reset.empty()) {
        return port;
    }
    LineFinder finder(kernel, "");
    return std::make_unique<SerialWithLines>(std::move(port), finder, wiring);
}

}  // namespace vfd
