#include "send/handover.h"

#include "vfd/base/clock.h"
#include "vfd/serve/socket/find_server.h"

namespace vfd::cmd {

void Handover::note_sent(std::size_t count) {
    if (count > 0) {
        session_->note_sent(ByteSpan(unsent_).first(count), steady_now());
        unsent_.erase(unsent_.begin(), unsent_.begin() + static_cast<std::ptrdiff_t>(count));
    }
}

bool Handover::is_due() {
    is_due_ = is_due_ || has_server(port_);
    return is_due_;
}

bool Handover::has_come_due() {
    const Duration now = steady_now();
    if (now < next_look_) {
        return is_due_;
    }
    next_look_ = now + look_interval;
    session_->advance(now);  // Effects run on in the module.
    return is_due();
}

void Handover::pass_on_the_rest() {
    if (!unsent_.empty()) {
        session_->write(std::exchange(unsent_, {}), steady_now());
    }
}

}  // namespace vfd::cmd
