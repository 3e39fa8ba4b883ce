#pragma once

#include <functional>
#include <string>

#include "vfd/base/duration.h"

namespace vfd {

enum class Handshake { None, RtsCts, Cts, Dsr };

struct SendOptions {
    int baud = 0;
    bool even_parity = false;
    int buffer = 0;  ///< The module's receive buffer.
    Handshake handshake = Handshake::None;
    bool invert_busy = false;
    bool packets = false;
    bool verify = false;
    bool raw = false;
    int retries = 5;
    Duration timeout = 2s;
};

/// How a transfer talks to the program around it. Any may be left empty.
struct SendHooks {
    /// A line for a port read, a key or a checksum.
    std::function<void(const std::string&)> reply;
    /// Asked between commands. True stops the transfer there.
    std::function<bool()> interrupted;
    /// Called at least 20 times a second while waiting.
    std::function<void()> tick;
};

}  // namespace vfd
