#pragma once

#include <functional>
#include <string>

#include "vfd/base/duration.h"
#include "vfd/base/error.h"

namespace vfd {

/// Which of the module's possible times the sender allows for.
enum class Pace { Safe, Typical };

struct SendOptions {
    int buffer = 0;  ///< The module's receive buffer.
    Pace pace = Pace::Safe;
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
    /// A line about the connection, which works, but not as it should.
    std::function<void(const std::string&)> warn;
    /// Asked between commands. True stops the transfer there.
    std::function<bool()> interrupted;
    /// Called at least 20 times a second while waiting.
    std::function<void()> tick;
    /// True while someone listens for keys. On a bus where replies are fetched, listening then asks
    /// the module for them.
    std::function<bool()> wants_keys;
};

/// How often that is done. An A4 looks at its own port every 15 ms.
inline constexpr Duration key_look_interval = 20ms;

/// The bus works, but what the module received is wrong or unknown. It may be inside a command.
struct Damaged : LinkError {
    using LinkError::LinkError;
};

}  // namespace vfd
