// I2C, through i2c-dev.

#include <fmt/core.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <algorithm>
#include <filesystem>

#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/linux/synchronous_bus.h"

namespace vfd {
namespace {

constexpr DeviceAdvice i2c_advice{
    .title = "an I2C device",
    .if_absent =
        "run 'sudo modprobe i2c-dev'; on a Raspberry Pi, turn I2C on with 'sudo raspi-config "
        "nonint do_i2c 0' or with dtparam=i2c_arm=on in config.txt",
    .subsystem = "i2c-dev",
    .group = "i2c"};

/// Drivers differ in which of these they give, and not all tell the address from the data.
bool is_nak(int result) {
    return result == -ENXIO || result == -EREMOTEIO || result == -EIO;
}

class I2cBus final : public SynchronousBus, public ReplyFetcher {
public:
    I2cBus(DeviceFile device, LineFinder& finder, const Wiring& wiring)
        : SynchronousBus(finder, wiring), device_(std::move(device)) {}

    /// A failed write does not tell how many bytes were taken. So bytes go singly until the module
    /// has answered, and always to one that may refuse them.
    /// Assumed (i2c-nak): a byte that is not acknowledged has not been taken.
    std::size_t write(ByteSpan bytes) override {
        const bool goes_singly = !has_answered_ || interface().may_refuse_bytes;
        bytes = bytes.first(std::min(bytes.size(), goes_singly ? 1 : longest_write_));
        const int result = after_gap([&] { return device_.write(bytes); });
        is_refusing_ = is_nak(result);
        if (result >= 0) {
            has_answered_ = true;
            return result;
        }
        if (is_nak(result) && bytes.size() == 1) {
            return 0;
        }
        // An adapter that has a limit refuses before it sends anything.
        if (result == -EOPNOTSUPP && bytes.size() > 1) {
            longest_write_ = bytes.size() / 2;
            return 0;
        }
        fail(result);
    }

    void explain_stall() const override {
        if (is_refusing_) {
            refuse_silence();
        }
    }

    ReplyFetcher* reply_fetcher() override { return interface().has_replies ? this : nullptr; }

    /// A module that refuses its address is asked again, as nothing has been read.
    Byte fetch() override {
        constexpr int attempts = 50;
        constexpr Duration between_attempts = 2ms;
        Byte reply = 0;
        for (int attempt = 0; attempt < attempts; ++attempt) {
            const int result = after_gap([&] { return device_.read({&reply, 1}); });
            if (result >= 0) {
                return reply;
            }
            if (!is_nak(result)) {
                fail(result);
            }
            pause(between_attempts);
        }
        refuse_silence();
    }
    std::optional<Byte> filler() const override { return std::nullopt; }
    std::optional<bool> take_interrupt() override { return lines().take_interrupt(); }

private:
    [[noreturn]] void refuse_silence() const {
        if (has_answered_) {
            throw Disconnected(fmt::format("{}: the module at address 0x{:02X} stopped answering",
                                           name(), interface().address),
                               "check its power and the wiring, then switch it off and on");
        }
        std::string remedy = "check that the module has power and is set to I2C, and the wiring";
        if (!interface().other_addresses.empty()) {
            remedy += "\nits jumpers may have chosen another --address:";
            for (const int address : interface().other_addresses) {
                remedy += fmt::format(" 0x{:02X}", address);
            }
        }
        throw Disconnected(
            fmt::format("{}: nobody answers at address 0x{:02X}", name(), interface().address),
            remedy + "\n--address takes 7 bits, as 'i2cdetect' shows them");
    }

    [[noreturn]] void fail(int result) const {
        if (result == -ENODEV || result == -ESHUTDOWN) {
            device_.check(result, "write");
        }
        if (result == -ETIMEDOUT) {
            throw broken_off("the clock was held low for too long",
                             "check the wiring and pull-ups; if the module was stretching the "
                             "clock, wire its busy pin and give --busy-line");
        }
        if (is_nak(result)) {
            throw broken_off(
                fmt::format("the module at address 0x{:02X} did not acknowledge a write",
                            interface().address),
                "check its power and the wiring");
        }
        throw broken_off("the transfer failed: " + system_message(-result), "check the wiring");
    }

    DeviceFile device_;
    bool has_answered_ = false;
    bool is_refusing_ = false;  ///< The last write was not acknowledged.
    std::size_t longest_write_ = longest_bus_write;
};

void select_address(const DeviceFile& device, int address) {
    unsigned long functions = 0;
    device.check(device.ioctl(I2C_FUNCS, functions), "ask what it can do");
    if ((functions & I2C_FUNC_I2C) == 0) {
        throw LinkError(device.path() + ": the adapter speaks only SMBus",
                        "--list-ports shows the others; a PC's own SMBus is not for displays");
    }
    const int result = device.ioctl_value(I2C_SLAVE, address);
    if (result == -EBUSY) {
        throw LinkError(
            fmt::format("{}: a kernel driver has address 0x{:02X}", device.path(), address),
            "check that this is the module's bus; if so, remove the overlay that puts another "
            "device there, or choose another --address");
    }
    device.check(result, "set the address");
}

/// Only a board with a device tree says what its clock is.
void check_clock(const DeviceFile& device, const Interface& interface) {
    const std::string name = std::filesystem::path(device.path()).filename();
    const std::optional<std::string> cell = device.kernel().read_attribute(
        fmt::format("/sys/class/i2c-dev/{}/device/of_node/clock-frequency", name));
    const auto clock = static_cast<int>(read_unsigned(as_bytes(cell.value_or("")), 0, 4, true));
    if (clock > interface.speed) {
        throw LinkError(
            fmt::format("{}: the bus runs at {}, and the module is only known to take {}",
                        device.path(), describe_speed(clock), describe_speed(interface.speed)),
            fmt::format("on a Raspberry Pi, put dtparam=i2c_arm_baudrate={} in config.txt; or give "
                        "--speed {} to try it as it is",
                        interface.speed, clock));
    }
}

}  // namespace

std::unique_ptr<Bus> open_i2c(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                              const Warn& /*warn*/) {
    DeviceFile device(kernel, wiring.port, i2c_advice);
    // Modules at other addresses may have senders of their own.
    device.lock(wiring.interface.address);
    select_address(device, wiring.interface.address);
    check_clock(device, wiring.interface);
    LineFinder finder(kernel, "");
    return std::make_unique<I2cBus>(std::move(device), finder, wiring);
}

}  // namespace vfd
