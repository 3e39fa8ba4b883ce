#pragma once

namespace vfd::test {

/// Makes ptys pass for serial ports, so that the real libserialport can open them. It replaces
/// ioctl, lstat and readlink for the whole program.
struct ModemShim {
    bool enabled = false;
    int lines = 0;          ///< As TIOCMGET gives them.
    int stuck_bytes = 0;    ///< As TIOCOUTQ gives them, until output is flushed.
    int sysfs_lookups = 0;  ///< Only libserialport makes them.
    int lines_lowered = 0;
    unsigned last_control_flags = 0;  ///< As last set, since a pty drops parity.

    static ModemShim& instance();
};

}  // namespace vfd::test
