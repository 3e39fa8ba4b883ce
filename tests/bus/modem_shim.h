#pragma once

namespace vfd::test {

/// Makes ptys pass for serial ports with modem lines. It replaces ioctl and tcdrain for the whole
/// program.
struct ModemShim {
    bool enabled = false;
    int lines = 0;                    ///< As TIOCMGET gives them.
    int stuck_bytes = 0;              ///< As TIOCOUTQ gives them, until output is flushed.
    unsigned last_control_flags = 0;  ///< As last set, since a pty drops parity.
    bool lacks_termios2 = false;      ///< As under qemu-user.
    int baud_base = 0;                ///< As TIOCGSERIAL gives it.
    bool low_latency = false;
    bool drain_hangs = false;  ///< As with bytes that are stuck in an FTDI.

    static ModemShim& instance();
};

}  // namespace vfd::test
