#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/bus/port_errors.h"

namespace vfd {

/// The system calls that spidev, i2c-dev and GPIO need, so that a VirtualBoard can stand in for
/// Linux. A call that fails gives minus its errno.
class Kernel {
public:
    virtual ~Kernel() = default;

    virtual int open(const std::string& path) = 0;
    virtual void close(int descriptor) = 0;
    /// Keeps other senders from the whole device, or from one numbered `part`. It does not wait.
    virtual int lock(int descriptor, std::optional<int> part) = 0;
    virtual int ioctl(int descriptor, unsigned long request, void* argument) = 0;
    /// For a request whose argument is a number.
    virtual int ioctl_value(int descriptor, unsigned long request, unsigned long value) = 0;
    virtual int write(int descriptor, ByteSpan bytes) = 0;
    virtual int read(int descriptor, std::span<Byte> to) = 0;
    virtual bool is_readable(int descriptor) = 0;

    /// The paths in /dev whose names begin with `prefix`, in order.
    virtual std::vector<std::string> devices(std::string_view prefix) = 0;
    /// A small file in /sys.
    virtual std::optional<std::string> read_attribute(const std::string& path) = 0;
    virtual std::optional<FileGroup> group_of(const std::string& path) = 0;

    virtual Duration now() const = 0;
    /// It wakes late, or early on a signal.
    virtual void sleep(Duration time) = 0;
    /// Keeps the processor, and so is on time.
    virtual void spin_until(Duration time) = 0;

    /// Sleeps as much as it can without being late for the end of a short wait.
    void wait_until(Duration time);
};

std::shared_ptr<Kernel> system_kernel();

}  // namespace vfd
