#include "send/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

#include "vfd/base/clock.h"

namespace vfd::cmd {

Progress::Progress(std::optional<std::uint64_t> total)
    : total_(total), enabled_(::isatty(STDERR_FILENO) != 0) {}

void Progress::show(std::uint64_t sent) {
    if (!enabled_) {
        return;
    }
    next_ = next_.value_or(steady_now() + 1s);
    if (steady_now() >= *next_) {
        const std::string share =
            total_ > 0U ? fmt::format(" of {} ({}%)", *total_, sent * 100 / *total_) : "";
        std::fputs(fmt::format("\rvfd-send: {} bytes{}\x1B[K", sent, share).c_str(), stderr);
        shown_ = true;
        next_ = steady_now() + 200ms;
    }
}

void Progress::erase() {
    if (shown_) {
        std::fputs("\r\x1B[K", stderr);
    }
    shown_ = false;
    next_.reset();
}

}  // namespace vfd::cmd
