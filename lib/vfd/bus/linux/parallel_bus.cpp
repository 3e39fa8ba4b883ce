// Eight data lines and a strobe, through the GPIO character device. The kernel gives a line to one
// user at a time, and that is the lock.

#include <fmt/core.h>

#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/linux/synchronous_bus.h"

namespace vfd {
namespace {

std::optional<GpioRequest> take_read_strobe(LineFinder& finder, const std::string& name) {
    if (name.empty()) {
        return std::nullopt;
    }
    return GpioRequest::active_low_output(finder.kernel(), finder.find("--read-line", name));
}

GpioRequest take_data_lines(LineFinder& finder, const std::vector<std::string>& names) {
    std::vector<GpioLine> lines;
    lines.reserve(names.size());
    for (const std::string& name : names) {
        lines.push_back(finder.find("--data-lines", name));
    }
    return GpioRequest::data_lines(finder.kernel(), lines);
}

/// As a BusyLine, it is the flag that a status read puts on D7.
class ParallelBus final : public SynchronousBus, public BusyLine {
public:
    ParallelBus(LineFinder& finder, const Wiring& wiring)
        : SynchronousBus(finder, wiring),
          write_strobe_(GpioRequest::active_low_output(
              finder.kernel(), finder.find("--strobe-line", wiring.lines.strobe))),
          read_strobe_(take_read_strobe(finder, wiring.lines.read)),
          data_(take_data_lines(finder, wiring.lines.data)) {}

    /// The data is steady from before the strobe falls until the next byte, so it does not matter
    /// which edge the module is set to. One call might not change several lines at one moment.
    std::size_t write(ByteSpan bytes) override {
        for (const Byte byte : bytes) {
            data_.drive(byte);
            pause(half_period());
            write_strobe_.drive(Level::Low);
            pause(half_period());
            write_strobe_.drive(Level::High);
        }
        return bytes.size();
    }

    BusyLine* busy_line() override { return read_strobe_ ? this : SynchronousBus::busy_line(); }

    std::string line_name() const override { return "D7"; }
    Duration staleness() const override { return Duration::zero(); }
    bool is_flow_control() const override { return false; }
    std::string remedy_if_stuck() const override {
        return "check that the module has power, the wires of /RD and D7, and that the level "
               "shifter turns round while /RD is low";
    }

    /// The module may drive all eight lines while /RD is low.
    bool is_busy() override {
        constexpr std::uint64_t d7 = 0x80;
        GpioRequest& read_strobe = read_strobe_.value();
        data_.let_go();
        read_strobe.drive(Level::Low);
        pause(half_period());
        const Level level = (data_.read() & d7) != 0 ? Level::High : Level::Low;
        read_strobe.drive(Level::High);
        return level == interface().busy_level;
    }

private:
    Duration half_period() const { return clocking_time(interface()) / 2; }

    // The strobes are taken first and released last, so the module ignores what the data does.
    GpioRequest write_strobe_;
    std::optional<GpioRequest> read_strobe_;
    GpioRequest data_;
};

}  // namespace

std::unique_ptr<Bus> open_parallel(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                                   const Warn& /*warn*/) {
    const std::string chip =
        may_be_chip_label(wiring.port) ? find_chip(kernel, wiring.port) : wiring.port;
    const GpioChip must_exist(kernel, chip);
    LineFinder finder(kernel, chip);
    return std::make_unique<ParallelBus>(finder, wiring);
}

}  // namespace vfd
