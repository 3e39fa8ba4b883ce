#include "vfd/bus/linux/device_file.h"

#include <fmt/core.h>

#include <utility>

namespace vfd {
namespace {

std::string udev_remedy(const DeviceAdvice& advice) {
    return fmt::format(
        "give it to a group: put this line in /etc/udev/rules.d/60-vfd.rules\n"
        "  SUBSYSTEM==\"{0}\", GROUP=\"{1}\", MODE=\"0660\"\n"
        "then run 'sudo groupadd -f {1}; sudo usermod -aG {1} $USER', and restart\n"
        "a systemd unit needs SupplementaryGroups={1} too",
        advice.subsystem, advice.group);
}

}  // namespace

DeviceFile::DeviceFile(const std::shared_ptr<Kernel>& kernel, const std::string& path,
                       const DeviceAdvice& advice)
    : kernel_(kernel), path_(path), title_(advice.title), descriptor_(kernel->open(path)) {
    const int error = -descriptor_;
    if (error == ENOENT || error == ENXIO || error == ENODEV) {
        throw PortUnavailable(
            fmt::format("{}: no such port", path),
            fmt::format("{}\n--list-ports shows what there is, and --wait waits for it",
                        advice.if_absent));
    }
    if (error == EACCES || error == EPERM) {
        throw forbidden_port(path, kernel->group_of(path), udev_remedy(advice));
    }
    check(descriptor_, "open");
}

DeviceFile::DeviceFile(const DeviceFile& parent, int descriptor)
    : kernel_(parent.kernel_),
      path_(parent.path_),
      title_(parent.title_),
      descriptor_(descriptor) {}

DeviceFile::DeviceFile(DeviceFile&& other) noexcept
    : kernel_(std::move(other.kernel_)),
      path_(std::move(other.path_)),
      title_(other.title_),
      descriptor_(std::exchange(other.descriptor_, -1)) {}

DeviceFile::~DeviceFile() {
    if (descriptor_ >= 0) {
        kernel_->close(descriptor_);
    }
}

void DeviceFile::lock(std::optional<int> part) const {
    const int result = kernel_->lock(descriptor_, part);
    if (result == -EAGAIN || result == -EACCES) {
        throw busy_port(path_);
    }
    check(result, "lock it");
}

void DeviceFile::check(int result, std::string_view action) const {
    if (result >= 0) {
        return;
    }
    if (result == -ENOTTY) {
        throw LinkError(fmt::format("{}: not {}", path_, title_),
                        "--list-ports shows what there is");
    }
    if (result == -ENODEV || result == -ESHUTDOWN) {
        throw Disconnected(fmt::format("{}: the device was unplugged or its driver removed", path_),
                           "check the adapter, then send again");
    }
    throw LinkError(fmt::format("{}: cannot {}: {}", path_, action, system_message(-result)));
}

}  // namespace vfd
