#include "vfd/bus/serial/open_port.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include "vfd/bus/port_errors.h"

namespace vfd {
namespace {

[[noreturn]] void refuse_port(const std::string& path) {
    switch (errno) {
        case ENOENT:
            throw PortUnavailable(fmt::format("{}: no such port", path),
                                  "--list-ports shows what is plugged in, and --wait waits for it");
        case ENXIO:
        case ENODEV:
        case EIO:
            throw PortUnavailable(
                fmt::format("{}: no device answers at this port; it may be unplugged", path),
                "--list-ports shows what is plugged in");
        case EBUSY:
            throw busy_port(path);
        case EACCES:
        case EPERM:
            throw forbidden_port(path, group_of_file(path),
                                 "its owner must allow you to read and write it");
        default:
            throw LinkError(fmt::format("{}: cannot open: {}", path, system_message()));
    }
}

}  // namespace

std::unique_ptr<SerialPort> open_port(const std::string& path, const SerialSettings& settings) {
    // The lock comes before any setting, which would disturb whoever holds it.
    Descriptor tty(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!tty) {
        refuse_port(path);
    }
    if (::isatty(tty.get()) == 0) {
        if (errno == EIO) {
            refuse_port(path);
        }
        throw LinkError(fmt::format("{}: not a serial port", path),
                        "to save a stream, redirect the filter's output");
    }
    if (::flock(tty.get(), LOCK_EX | LOCK_NB) != 0) {
        throw busy_port(path);
    }
    return std::make_unique<SerialPort>(path, std::move(tty), settings);
}

}  // namespace vfd
