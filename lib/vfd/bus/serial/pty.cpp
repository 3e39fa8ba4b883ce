#include "vfd/bus/serial/pty.h"

#include <fcntl.h>

#include <array>
#include <cstdlib>

#include "vfd/base/error.h"

namespace vfd {

Pty::Pty(int baud) : master_(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    std::array<char, 64> name{};
    if (master_ && ::grantpt(master_.get()) == 0 && ::unlockpt(master_.get()) == 0 &&
        ::ptsname_r(master_.get(), name.data(), name.size()) == 0) {
        path_ = name.data();
        slave_ = Descriptor(::open(name.data(), O_RDWR | O_NOCTTY | O_CLOEXEC));
    }
    if (!slave_ || !configure_tty(slave_.get(), {.baud = baud})) {
        throw LinkError("cannot make a pty: " + system_message(), "check that /dev/pts is mounted");
    }
}

Bytes Pty::read(std::size_t most) {
    Bytes bytes(most);
    bytes.resize(std::max<ssize_t>(0, ::read(master_.get(), bytes.data(), most)));
    return bytes;
}

void Pty::write(ByteSpan bytes) {
    if (!bytes.empty() && ::write(master_.get(), bytes.data(), bytes.size()) < 0) {
        flush_tty(slave_.get(), Queue::Input);
    }
}

PortSettings Pty::settings() const {
    return read_tty_settings(slave_.get()).value_or(PortSettings{});
}

}  // namespace vfd
