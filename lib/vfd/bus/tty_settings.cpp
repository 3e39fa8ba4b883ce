#include "vfd/bus/tty_settings.h"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <array>
#include <utility>

namespace vfd {
namespace {

/// A named rate where there is one, since programs that use plain termios know no others.
tcflag_t speed_bits(int baud) {
    constexpr std::array<std::pair<int, tcflag_t>, 8> named{{{1200, B1200},
                                                             {2400, B2400},
                                                             {4800, B4800},
                                                             {9600, B9600},
                                                             {19200, B19200},
                                                             {38400, B38400},
                                                             {57600, B57600},
                                                             {115200, B115200}}};
    for (const auto& [rate, bits] : named) {
        if (rate == baud) {
            return bits;
        }
    }
    return BOTHER;
}

}  // namespace

bool configure_tty(int descriptor, const PortSettings& settings) {
    termios2 tty{};
    if (::ioctl(descriptor, TCGETS2, &tty) != 0) {
        return false;
    }
    // Without IXON, replies of 11H and 13H get through. Without HUPCL, a module whose reset is
    // wired to DTR or RTS keeps its screen.
    tty.c_iflag = settings.even_parity ? INPCK | IGNPAR : 0;
    tty.c_oflag = 0;
    tty.c_lflag = 0;
    tty.c_cflag = CS8 | CREAD | CLOCAL | speed_bits(settings.baud) |
                  (settings.even_parity ? PARENB : 0) | (settings.rts_cts ? CRTSCTS : 0);
    tty.c_ispeed = tty.c_ospeed = settings.baud;
    tty.c_cc[VMIN] = 1;
    tty.c_cc[VTIME] = 0;
    return ::ioctl(descriptor, TCSETS2, &tty) == 0;
}

std::optional<PortSettings> read_tty_settings(int descriptor) {
    termios2 tty{};
    if (::ioctl(descriptor, TCGETS2, &tty) != 0) {
        return std::nullopt;
    }
    return PortSettings{.baud = static_cast<int>(tty.c_ospeed),
                        .even_parity = (tty.c_cflag & PARENB) != 0,
                        .rts_cts = (tty.c_cflag & CRTSCTS) != 0};
}

void flush_tty(int descriptor, Queue queue) {
    ::ioctl(descriptor, TCFLSH, queue == Queue::Input ? TCIFLUSH : TCOFLUSH);
}

}  // namespace vfd
