#pragma once

#include <sys/ioctl.h>
#include <sys/stat.h>

#include "common/stop_signal.h"
#include "vfd/base/clock.h"
#include "vfd/plan/frame_clock.h"

namespace vfd::cmd {

/// The real clock and standard output. Sleeping throws what StopSignal::check throws.
class LivePlayback final : public Playback {
public:
    /// `stop` must outlive it.
    explicit LivePlayback(StopSignal& stop) : stop_(&stop) {}

    Duration now() const override { return steady_now(); }
    void sleep_until(Duration time) override { stop_->sleep_for(time - now()); }

    bool has_backlog() const override {
        struct stat status {};
        int count = 0;
        return ::fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode) &&
               ::ioctl(STDOUT_FILENO, FIONREAD, &count) == 0 && count > 0;
    }

private:
    StopSignal* stop_;
};

}  // namespace vfd::cmd
