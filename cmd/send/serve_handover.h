#pragma once

#include <functional>
#include <utility>

#include "common/stop_signal.h"

namespace vfd::cmd {

/// Programs that a script starts together come up in any order, so a writer may take the port a
/// moment before its server does. This keeps what such a writer sends at first, so that it can
/// give up the port and say it all again to the server.
class Handover {
public:
    explicit Handover(std::function<bool()> is_served) : is_served_(std::move(is_served)) {}

    bool is_possible() const { return now() < ends_at_ && sent_.size() <= most_kept; }

    void keep(ByteSpan bytes) {
        if (is_possible()) {
            append(sent_, bytes);
        }
    }
    const Bytes& sent() const { return sent_; }

    /// True if the port now has a server, and it is not too late.
    bool is_due() const { return is_possible() && is_served_(); }

private:
    /// Far longer than a server takes to start, and more than a serial line carries meanwhile.
    static constexpr Duration window = 5s;
    static constexpr std::size_t most_kept = std::size_t{256} * 1024;

    std::function<bool()> is_served_;
    Duration ends_at_ = now() + window;
    Bytes sent_;
};

}  // namespace vfd::cmd
