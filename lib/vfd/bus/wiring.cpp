#include "vfd/bus/wiring.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr auto bus_table = std::to_array<BusType>(
    {{BusKind::Serial, "serial", "asynchronous serial", "tty", "/dev/ttyUSB0", 10},
     {BusKind::Spi, "spi", "SPI", "spidev", "/dev/spidev0.0", 8},
     {BusKind::Clocked, "clocked", "clocked serial", "spidev", "/dev/spidev0.0", 8},
     {BusKind::I2c, "i2c", "I2C", "i2c-", "/dev/i2c-1", 9},
     {BusKind::Parallel, "parallel", "parallel", "gpiochip", "/dev/gpiochip0", 1}});

std::filesystem::path without_links(const std::string& port) {
    std::error_code error;
    const std::filesystem::path target = std::filesystem::canonical(port, error);
    return error ? std::filesystem::path(port) : target;
}

UsageError lacking_bus(const Model& model, BusKind wanted) {
    std::string remedy = "its buses are:";
    for (const Interface& interface : interfaces_of(model)) {
        const BusType& type = type_of(interface.bus);
        remedy += fmt::format("\n  {:<8}  on a port such as {}", type.name, type.example_port);
    }
    return UsageError(fmt::format("the {} has no {} interface", model.name, type_of(wanted).title),
                      remedy);
}

}  // namespace

std::span<const BusType> bus_types() {
    return bus_table;
}

const BusType& type_of(BusKind kind) {
    return *std::find_if(bus_table.begin(), bus_table.end(),
                         [&](const BusType& type) { return type.kind == kind; });
}

bool may_be_chip_label(const std::string& port) {
    std::error_code ignored;
    return !port.empty() && !contains(port, "/") && !std::filesystem::exists(port, ignored);
}

bool is_pty(const std::string& port) {
    return without_links(port).parent_path() == "/dev/pts";
}

std::optional<BusKind> bus_by_name(const std::string& port) {
    // A Raspberry Pi's header has such a label on every model and kernel.
    if (port.starts_with("pinctrl-")) {
        return BusKind::Parallel;
    }
    const std::filesystem::path target = without_links(port);
    // A link that has no target yet may have any name.
    std::error_code error;
    if (target.parent_path() != "/dev" && !std::filesystem::exists(target, error)) {
        return std::nullopt;
    }
    if (is_pty(port)) {
        return BusKind::Serial;
    }
    for (const BusType& type : bus_table) {
        if (target.filename().string().starts_with(type.device)) {
            return type.kind;
        }
    }
    return std::nullopt;
}

bool may_carry(const std::string& port, BusKind bus) {
    const std::optional<BusKind> named = bus_by_name(port);
    return !named || type_of(*named).device == type_of(bus).device;
}

const Interface& choose_interface(const Model& model, std::optional<BusKind> asked,
                                  const std::string& port) {
    const BusKind named = bus_by_name(port).value_or(BusKind::Serial);
    const auto is_wanted = [&](const Interface& interface) {
        if (asked) {
            return interface.bus == *asked;
        }
        return type_of(interface.bus).device == type_of(named).device;
    };
    const std::span<const Interface> interfaces = interfaces_of(model);
    const auto found = std::find_if(interfaces.begin(), interfaces.end(), is_wanted);
    if (found == interfaces.end()) {
        throw lacking_bus(model, asked.value_or(named));
    }
    if (!may_carry(port, found->bus)) {
        const BusType& type = type_of(found->bus);
        throw UsageError(
            fmt::format("{}: this port cannot carry {}", port, type.title),
            fmt::format("give a port such as {}, or leave out --bus", type.example_port));
    }
    return *found;
}

void check_lines(const Model& model, const Wiring& wiring) {
    const Interface& interface = wiring.interface;
    const LineNames& lines = wiring.lines;
    if (interface.bus == BusKind::Parallel && (lines.data.empty() || lines.strobe.empty())) {
        throw UsageError(
            "a parallel bus needs --data-lines and --strobe-line",
            "for example: --data-lines GPIO16,GPIO17,GPIO18,GPIO19,GPIO20,GPIO21,GPIO22,GPIO23 "
            "--strobe-line GPIO5");
    }
    if (!lines.read.empty() && !interface.has_status_read) {
        throw UsageError(fmt::format("--read-line: the {} has no /RD pin", model.name),
                         "wire its busy pin to a GPIO line, and name that with --busy-line");
    }
    if (!lines.read.empty() && !lines.busy.empty()) {
        throw UsageError("--read-line and --busy-line are two ways to read the same busy flag",
                         "leave one out, and tie /RD high if it is not used");
    }
    if (interface.needs_busy_line && lines.busy.empty() && lines.read.empty()) {
        throw UsageError(
            fmt::format("the {} needs its busy line on {}: it has no buffer there, and its busy "
                        "times are not published",
                        model.name, type_of(interface.bus).title),
            "wire PBUSY and give --busy-line, or wire /RD and give --read-line");
    }
}

Duration clocking_time(const Interface& interface) {
    return Duration(1s) * type_of(interface.bus).clocks_per_byte / interface.speed;
}

Duration sustained_byte_time(const Model& model, const Interface& interface) {
    // Each byte then has a START, an address and a STOP of its own.
    constexpr int clocks_around_i2c_write = 11;
    Duration clocking = clocking_time(interface);
    if (interface.may_refuse_bytes) {
        clocking += Duration(1s) * clocks_around_i2c_write / interface.speed;
    }
    if (interface.is_buffered && model.receive_buffer > 0) {
        return clocking + interface.gap;
    }
    const Timing& timing = model.timing;
    return clocking +
           std::max(interface.gap, std::max(timing.byte, timing.graphic_byte) + timing.scan);
}

std::string describe_speed(int hertz) {
    if (hertz >= 1'000'000) {
        return fmt::format("{} MHz", hertz / 1e6);
    }
    return fmt::format("{} kHz", hertz / 1e3);
}

}  // namespace vfd
