#pragma once

namespace vfd::test {

/// Makes ptys pass for serial ports, so that the real libserialport can open them. It replaces
/// a few functions of the C library, and sp_open, for the whole program.
struct ModemShim {
    bool enabled = false;
    int lines = 0;          ///< As TIOCMGET gives them.
    int stuck_bytes = 0;    ///< As TIOCOUTQ gives them, until output is flushed.
    int sysfs_lookups = 0;  ///< Only libserialport makes them.
    int lines_lowered = 0;
    unsigned last_control_flags = 0;  ///< As last set, since a pty drops parity.
    bool lacks_termios2 = false;      ///< As under qemu-user.
    int baud_base = 0;                ///< As TIOCGSERIAL gives it.
    bool low_latency = false;
    bool drain_hangs = false;    ///< As with bytes that are stuck in an FTDI.
    bool library_locks = false;  ///< As libserialport does from 0.1.2.
    int rival = -1;              ///< Takes the lock just before the library does, if it can.

    static ModemShim& instance();
};

}  // namespace vfd::test
