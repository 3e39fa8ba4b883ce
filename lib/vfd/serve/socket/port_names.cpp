#include "vfd/serve/socket/port_names.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <filesystem>

#include "vfd/bus/wiring.h"

namespace vfd {
namespace {

std::string device_name(const std::string& port) {
    struct stat status {};
    if (::stat(port.c_str(), &status) != 0) {
        return "";
    }
    // A pty's number counts only within its own /dev/pts. Any other device's holds everywhere.
    return S_ISCHR(status.st_mode) && !is_pty(port)
               ? fmt::format("device {:x}", status.st_rdev)
               : fmt::format("file {:x} {:x}", status.st_dev, status.st_ino);
}

/// Folders such as /dev/serial/by-id come and go with their devices.
dev_t file_system_of(std::filesystem::path folder) {
    struct stat status {};
    while (::stat(folder.c_str(), &status) != 0 && folder.has_relative_path()) {
        folder = folder.parent_path();
    }
    return status.st_dev;
}

}  // namespace

PortNames PortNames::of(const std::string& port) {
    namespace fs = std::filesystem;
    std::error_code failure;
    const fs::path given = fs::absolute(port, failure);
    fs::path folder = fs::weakly_canonical(given.parent_path(), failure);
    if (failure) {
        folder = given.parent_path();
    }
    const std::string path = folder / given.filename();
    return {.device = device_name(port),
            .place = fmt::format("{} on {:x}", path, file_system_of(folder)),
            .old_device = fs::canonical(given, failure),
            .old_place = path};
}

}  // namespace vfd
