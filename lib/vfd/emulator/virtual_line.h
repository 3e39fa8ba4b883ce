#pragma once

#include <deque>
#include <functional>

#include "vfd/emulator/virtual_module.h"

namespace vfd {

enum class Towards { Module, Host };

/// What the line makes of each byte: itself, another, or nothing.
using Noise = std::function<std::optional<Byte>(Towards, Byte)>;

/// Flips one bit of a byte, and loses a byte, with these chances. A seed gives each direction the
/// same faults every time.
Noise random_noise(double corrupt_rate, double drop_rate, std::uint64_t seed);

/// The two wires to a virtual module, which carry a byte at a time at its baud rate.
class VirtualLine {
public:
    /// `module` must outlive it.
    explicit VirtualLine(VirtualModule& module, Noise noise = {});

    /// For a sender whose rate is not quite the module's. Above zero, bytes take longer.
    void set_rate_error(int per_mille) { rate_error_per_mille_ = per_mille; }

    /// Queues bytes that were written at some time from `earliest` to `latest`. They go as early
    /// as they can without being lost, so an overrun is one that no time in that span avoids. A
    /// `latest` of Duration::max() is a hardware handshake.
    void send(ByteSpan bytes, Duration earliest, Duration latest);

    void advance_to(Duration time);
    /// Lets time pass until all is delivered and done.
    void settle();

    /// When a byte next arrives at either end, or the module may next do something.
    NextTime next_event() const;

    /// What has reached the host since the last call.
    Bytes take_replies();

    std::size_t queued() const { return outgoing_.size(); }
    void discard() { outgoing_.clear(); }

private:
    struct Outgoing {
        Byte byte;
        Duration earliest;
        Duration latest;
    };

    Duration time_per_byte() const;
    NextTime next_arrival() const;
    void collect_replies();

    VirtualModule* module_;
    Noise noise_;
    int rate_error_per_mille_ = 0;
    std::deque<Outgoing> outgoing_;
    Duration outgoing_free_{};
    std::deque<VirtualModule::Reply> incoming_;
    Duration incoming_free_{};
};

}  // namespace vfd
