#include "kernel/serial_cable.h"

#include <fcntl.h>
#include <termios.h>

#include <array>

#include "vfd/base/error.h"
#include "vfd/base/output_file.h"

namespace vfd::test {

SerialCable::SerialCable(ModulePins& module, const std::string& path)
    : module_(&module), tty_(::open(path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK)) {
    termios settings{};
    ::cfmakeraw(&settings);
    settings.c_cflag |= CREAD | CLOCAL;
    ::cfsetspeed(&settings, B115200);
    if (!tty_ || ::tcsetattr(tty_.get(), TCSAFLUSH, &settings) != 0) {
        throw LinkError(path + ": " + system_message());
    }
}

void SerialCable::carry() {
    std::array<Byte, 256> bytes{};
    const ssize_t count = ::read(tty_.get(), bytes.data(), bytes.size());
    if (count > 0) {
        waiting_.insert(waiting_.end(), bytes.begin(), bytes.begin() + count);
    }
    for (; !waiting_.empty() && module_->has_room(); waiting_.pop_front()) {
        module_->receive(waiting_.front());
    }
    while (const std::optional<Byte> reply = module_->take_reply()) {
        write_all(tty_.get(), {&*reply, 1}, "the cable");
    }
}

}  // namespace vfd::test
