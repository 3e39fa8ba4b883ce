#pragma once

#include <sys/ioctl.h>
#include <sys/stat.h>

#include "common/stop_signal.h"
#include "vfd/plan/frame_clock.h"

namespace vfd::cmd {

/// The real clock and standard output. Sleeping throws Interrupted when a signal comes.
class LivePlayback final : public Playback {
public:
    /// `stop` must outlive it.
    explicit LivePlayback(StopSignal& stop) : stop_(&stop) {}

    Duration now() const override { return cmd::now(); }
    void sleep_until(Duration time) override { stop_->sleep_for(time - now()); }

    bool has_backlog() const override {
        struct stat status {};
        int count = 0;
        // A pipe whose reader has gone is best found out by writing to it.
        return ::fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode) &&
               (poll_for(STDOUT_FILENO, POLLOUT, Duration::zero()) & POLLERR) == 0 &&
               ::ioctl(STDOUT_FILENO, FIONREAD, &count) == 0 && count > 0;
    }

private:
    StopSignal* stop_;
};

}  // namespace vfd::cmd
