#include "vfd/bus/serial/tty_settings.h"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>
#include <utility>

namespace vfd {
namespace {

constexpr std::array<std::pair<int, tcflag_t>, 8> named_rates{{{1200, B1200},
                                                               {2400, B2400},
                                                               {4800, B4800},
                                                               {9600, B9600},
                                                               {19200, B19200},
                                                               {38400, B38400},
                                                               {57600, B57600},
                                                               {115200, B115200}}};

/// A named rate where there is one, since programs that use plain termios know no others.
tcflag_t speed_bits(int baud) {
    for (const auto& [rate, bits] : named_rates) {
        if (rate == baud) {
            return bits;
        }
    }
    return BOTHER;
}

// Emulators such as qemu-user lack the termios2 calls. The older ones use the start of the same
// structure, and have only the named rates.

bool get_attributes(int descriptor, termios2& tty) {
    if (::ioctl(descriptor, TCGETS2, &tty) == 0) {
        return true;
    }
    if (errno != ENOSYS || ::ioctl(descriptor, TCGETS, &tty) != 0) {
        return false;
    }
    for (const auto& [rate, bits] : named_rates) {
        tty.c_ospeed = bits == (tty.c_cflag & CBAUD) ? rate : tty.c_ospeed;
    }
    return true;
}

bool set_attributes(int descriptor, const termios2& tty) {
    if (::ioctl(descriptor, TCSETS2, &tty) == 0) {
        return true;
    }
    return errno == ENOSYS && (tty.c_cflag & CBAUD) != BOTHER &&
           ::ioctl(descriptor, TCSETS, &tty) == 0;
}

}  // namespace

bool configure_tty(int descriptor, const PortSettings& settings) {
    termios2 tty{};
    if (!get_attributes(descriptor, tty)) {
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
    return set_attributes(descriptor, tty);
}

std::optional<PortSettings> read_tty_settings(int descriptor) {
    termios2 tty{};
    if (!get_attributes(descriptor, tty)) {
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
