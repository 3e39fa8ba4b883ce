#pragma once

#include "vfd/bus/linux/kernel.h"

namespace vfd {

/// How users get a kind of device, and the right to use it.
struct DeviceAdvice {
    std::string_view title;      ///< "an SPI device".
    std::string_view if_absent;  ///< The remedy.
    std::string_view subsystem;  ///< As udev calls it.
    std::string_view group;      ///< The usual one.
};

/// An open device, or a set of GPIO lines. Its calls give minus errno when they fail.
class DeviceFile {
public:
    /// Throws PortUnavailable or another LinkError.
    DeviceFile(const std::shared_ptr<Kernel>& kernel, const std::string& path,
               const DeviceAdvice& advice);
    /// Takes over a descriptor that an ioctl on `parent` made.
    DeviceFile(const DeviceFile& parent, int descriptor);
    DeviceFile(DeviceFile&& other) noexcept;
    DeviceFile& operator=(DeviceFile&&) = delete;
    ~DeviceFile();

    const std::string& path() const { return path_; }
    Kernel& kernel() const { return *kernel_; }

    /// See Kernel::lock. Throws PortUnavailable.
    void lock(std::optional<int> part = std::nullopt) const;

    template <class Argument>
    int ioctl(unsigned long request, Argument& argument) const {
        return kernel_->ioctl(descriptor_, request, &argument);
    }
    int ioctl_value(unsigned long request, unsigned long value) const {
        return kernel_->ioctl_value(descriptor_, request, value);
    }
    int write(ByteSpan bytes) const { return kernel_->write(descriptor_, bytes); }
    int read(std::span<Byte> to) const { return kernel_->read(descriptor_, to); }
    bool is_readable() const { return kernel_->is_readable(descriptor_); }

    /// Throws Disconnected or another LinkError if `result` is a failure to do `action`.
    void check(int result, std::string_view action) const;

private:
    std::shared_ptr<Kernel> kernel_;
    std::string path_;
    std::string_view title_;
    int descriptor_;
};

}  // namespace vfd
