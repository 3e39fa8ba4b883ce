#pragma once

#include <functional>
#include <string>

namespace vfd {

/// What a server or a client needs of the program that it runs in.
struct ProcessHooks {
    /// Readable when a signal has come, which `on_signal` must then take. That may throw.
    int signal_descriptor = -1;
    std::function<void()> on_signal;
    std::function<void(const std::string&)> note;
};

}  // namespace vfd
