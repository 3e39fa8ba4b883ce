#include "send/port.h"

#include <fmt/core.h>

#include <thread>
#include <utility>

#include "vfd/base/clock.h"
#include "vfd/base/utf8.h"
#include "vfd/bus/linux/device_list.h"
#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/serial/open_port.h"
#include "vfd/bus/serial/port_driver.h"
#include "vfd/bus/serial/port_list.h"

namespace vfd::cmd {

void print_ports(const Console& console) {
    std::vector<PortDescription> ports = list_serial_ports();
    for (const ListedDevice& device : list_bus_devices(system_kernel())) {
        ports.push_back({.path = device.path, .description = device.description});
    }
    for (const PortDescription& port : ports) {
        print(fmt::format("{}\t{}\t{}\n", printable(port.path), printable(port.description),
                          printable(port.stable_path)));
    }
    if (ports.empty()) {
        console.note("no serial ports were found, and no SPI, I2C or GPIO devices");
    }
}

void warn_if_console(const std::string& port, const Console& console) {
    if (is_kernel_console(port)) {
        console.warn(fmt::format(
            "{}: this port is a kernel console, whose messages reach the module and can write its "
            "EEPROM; take its console= off the kernel's command line (on a Raspberry Pi: sudo "
            "raspi-config nonint do_serial_cons 1)",
            port));
    }
}

std::unique_ptr<Bus> open_bus(const Connection& connection, const Console& console) {
    const Wiring& wiring = connection.wiring;
    const std::string& port = wiring.port;
    check_lines(connection.model, wiring);
    // A link's target may have appeared since the bus was chosen.
    if (!may_carry(port, wiring.interface.bus)) {
        throw UsageError(
            fmt::format("{}: this port cannot carry {}", port, type_of(wiring.interface.bus).title),
            "give --bus for a port that is a link and may be absent");
    }
    std::unique_ptr<Bus> bus;
    if (wiring.interface.bus == BusKind::Serial) {
        bus = with_control_lines(open_port(port, connection.serial), system_kernel(), wiring);
        warn_if_console(port, console);
    } else {
        bus = open_synchronous_bus(system_kernel(), wiring,
                                   [&](const std::string& message) { console.warn(message); });
    }
    if (connection.resets) {
        if (connection.model.quirks.reset_pin_stops_brown_out_detector) {
            console.warn(fmt::format(
                "the {}'s brown-out detector may not work while /RES is wired: use an open-drain "
                "buffer, and lock the EEPROM",
                connection.model.name));
        }
        bus->pulse_reset({});
    }
    return bus;
}

std::unique_ptr<Bus> open_when_free(const Connection& connection, Duration patience,
                                    const Console& console,
                                    const std::function<bool()>& has_other_way) {
    const Duration deadline = steady_now() + patience;
    // A port that has just appeared may not have its permissions yet.
    Duration settled = Duration::zero();
    for (std::string reason;; std::this_thread::sleep_for(50ms)) {
        try {
            return open_bus(connection, console);
        } catch (const PortUnavailable& error) {
            if (has_other_way && has_other_way()) {
                return nullptr;
            }
            if (patience == Duration::zero()) {
                throw;
            }
            if (steady_now() >= deadline) {
                throw LinkError(error.what(), "gave up waiting after " + describe(patience));
            }
            if (std::exchange(reason, error.what()) != error.what()) {
                console.note(reason + "; waiting");
            }
            settled = steady_now() + 1s;
        } catch (const LinkError&) {
            if (steady_now() >= settled) {
                throw;
            }
        }
    }
}

}  // namespace vfd::cmd
