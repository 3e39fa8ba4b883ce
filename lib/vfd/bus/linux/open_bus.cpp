#include "vfd/bus/linux/open_bus.h"

#include <array>
#include <stdexcept>

namespace vfd {

std::unique_ptr<Bus> open_synchronous_bus(const std::shared_ptr<Kernel>& kernel,
                                          const Wiring& wiring, const Warn& warn) {
    struct Opener {
        BusKind bus;
        decltype(&open_spi) open;
    };
    constexpr auto openers = std::to_array<Opener>({{BusKind::Spi, open_spi},
                                                    {BusKind::Clocked, open_spi},
                                                    {BusKind::I2c, open_i2c},
                                                    {BusKind::Parallel, open_parallel}});
    for (const Opener& opener : openers) {
        if (opener.bus == wiring.interface.bus) {
            return opener.open(kernel, wiring, warn);
        }
    }
    throw std::logic_error("a serial port is opened with open_port");
}

}  // namespace vfd
