#pragma once

#include <cstdint>

#include "vfd/bus/linux/gpio_chips.h"
#include "vfd/protocol/interface.h"

namespace vfd {

/// Lines of one chip that are ours until it is destroyed. Bit 0 of a value is the first line.
/// Failures throw PortUnavailable, Disconnected or another LinkError.
class GpioRequest {
public:
    /// `pull` is what it reads when nothing drives it, on chips that have such resistors.
    static GpioRequest input(const std::shared_ptr<Kernel>& kernel, const GpioLine& line,
                             Level pull);
    /// An input that is pulled up, and remembers falling edges.
    static GpioRequest falling_edges(const std::shared_ptr<Kernel>& kernel, const GpioLine& line);
    /// An output that is high from the moment that it is taken. It is pulled up too, so that it
    /// stays high if the chip makes it an input on release.
    static GpioRequest active_low_output(const std::shared_ptr<Kernel>& kernel,
                                         const GpioLine& line);
    /// The same, but it only ever drives the line low.
    static GpioRequest open_drain_output(const std::shared_ptr<Kernel>& kernel,
                                         const GpioLine& line);
    /// Inputs, until drive() is called.
    static GpioRequest data_lines(const std::shared_ptr<Kernel>& kernel,
                                  std::span<const GpioLine> lines);

    std::uint64_t read() const;
    Level level() const { return read() != 0 ? Level::High : Level::Low; }

    /// Makes the lines outputs, if they are not, with these values.
    void drive(std::uint64_t values);
    void drive(Level level) { drive(level == Level::High ? all_lines_ : 0); }
    /// Makes them inputs.
    void let_go();

    /// True if the line has fallen since the last call.
    bool take_edges() const;

private:
    GpioRequest(const std::shared_ptr<Kernel>& kernel, std::span<const GpioLine> lines,
                std::uint64_t flags);

    std::uint64_t all_lines_;
    DeviceFile file_;
    std::optional<std::uint64_t> driven_;  ///< Nothing while they are inputs.
};

}  // namespace vfd
