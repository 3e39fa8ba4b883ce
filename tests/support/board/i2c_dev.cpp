#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <algorithm>

#include "support/board/drivers.h"

namespace vfd::test {
namespace {

class I2cDev final : public VirtualFile {
public:
    explicit I2cDev(Hardware& hardware)
        : connector_(&hardware.connector),
          host_(&hardware.host),
          clock_(host_->i2c_clock != 0 ? host_->i2c_clock : connector_->interface().speed) {}

    int ioctl(unsigned long request, void* argument) override {
        if (request != I2C_FUNCS) {
            return -ENOTTY;
        }
        *static_cast<unsigned long*>(argument) = I2C_FUNC_I2C;
        return 0;
    }

    int ioctl_value(unsigned long request, unsigned long value) override {
        if (request != I2C_SLAVE) {
            return -ENOTTY;
        }
        address_ = static_cast<int>(value);
        return 0;
    }

    int write(ByteSpan bytes) override {
        if (bytes.size() > host_->longest_i2c_write) {
            return -EOPNOTSUPP;
        }
        const bool is_acknowledged =
            start() && std::all_of(bytes.begin(), bytes.end(),
                                   [&](Byte byte) { return connector_->write_i2c(byte, clock_); });
        return stop(is_acknowledged, bytes.size());
    }

    int read(std::span<Byte> to) override {
        const bool is_acknowledged = start();
        if (is_acknowledged) {
            std::generate(to.begin(), to.end(), [&] { return connector_->read_i2c(clock_); });
        }
        return stop(is_acknowledged, to.size());
    }

private:
    bool start() {
        connector_->pass(host_->message_call);
        return connector_->start_i2c(address_, clock_);
    }

    int stop(bool is_acknowledged, std::size_t size) {
        connector_->stop_i2c(clock_);
        return is_acknowledged ? static_cast<int>(size) : -host_->nak_error;
    }

    Connector* connector_;
    const HostTraits* host_;
    int clock_;
    int address_ = 0;
};

}  // namespace

std::unique_ptr<VirtualFile> open_virtual_i2c_dev(Hardware& hardware) {
    return std::make_unique<I2cDev>(hardware);
}

}  // namespace vfd::test
