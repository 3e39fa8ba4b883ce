#pragma once

#include <optional>

#include "vfd/bus/serial/serial.h"

// Questions and requests to the hardware behind an open tty.

namespace vfd {

/// The rate that a 16550 really makes when asked for `baud`, since its driver reports back whatever
/// it was asked for. Nothing for other UARTs. Not for USB adapters.
std::optional<int> rate_of_16550(int tty, int baud);

/// Asks the driver whether the hardware has sent everything. It takes a few milliseconds at most.
bool has_empty_transmitter(int tty, bool is_usb);

/// While it lives, asks an adapter to report replies and modem lines at once.
class LowLatency {
public:
    explicit LowLatency(int tty);
    LowLatency(const LowLatency&) = delete;
    LowLatency& operator=(const LowLatency&) = delete;
    ~LowLatency();

private:
    int tty_;
    bool changed_;
};

}  // namespace vfd
