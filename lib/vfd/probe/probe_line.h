#pragma once

#include <functional>
#include <memory>
#include <string>

#include "vfd/bus/serial/serial.h"

namespace vfd {

/// How a probe reaches the port and the program around it.
struct ProbeHooks {
    /// Opens the port. The one that it gave before has been closed.
    std::function<std::unique_ptr<Bus>(const SerialSettings&)> open;
    std::function<void(const std::string&)> progress;
    /// Called between whole commands. It may throw.
    std::function<void()> may_stop;
};

/// A serial port whose settings a probe changes, with a module whose settings are unknown.
class ProbeLine {
public:
    /// Opens the port with `usual`, so that a port that is at fault fails here. `timeout` is how
    /// long it may be stuck. `hooks` must outlive it.
    ProbeLine(const ProbeHooks& hooks, const SerialSettings& usual, Duration timeout);

    /// False if the port cannot be set so. It must then be tuned again before it is used.
    bool tune(int baud, bool even_parity, Handshake handshake = Handshake::None);

    /// Lets the line fall idle after each byte. What a receiver with other settings makes of such
    /// bytes does not depend on their neighbours or on the adapter, so every case can be tested.
    void send_apart(ByteSpan bytes);
    /// Sends them back to back, and returns once they have left.
    void send_together(ByteSpan bytes);
    /// The same, returning at once.
    void start_sending(ByteSpan bytes);

    /// Forgets what has come in so far.
    void discard_input();
    /// What has come in since then, waiting for the module if that is nothing yet.
    Bytes await_reply();
    /// Keeps what comes in meanwhile.
    void pause(Duration time);

    Bus& bus() { return *bus_; }
    void report(const std::string& progress) const { hooks_->progress(progress); }

private:
    template <class Done>
    void await_port(Done done);

    const ProbeHooks* hooks_;
    SerialSettings usual_;
    Duration timeout_;
    std::unique_ptr<Bus> bus_;
    Bytes input_;
};

}  // namespace vfd
