#include "vfd/bus/virtual_bus.h"

namespace vfd {

std::size_t VirtualBus::write(ByteSpan bytes) {
    line_.send(bytes, now(), rts_cts_ ? Duration::max() : now());
    return bytes.size();
}

Bytes VirtualBus::read(Duration patience) {
    const Duration deadline = now() + std::max(patience, Duration::zero());
    Bytes replies = line_.take_replies();
    while (replies.empty() && now() < deadline) {
        line_.advance_to(*earliest({line_.next_event(), deadline}));
        replies = line_.take_replies();
    }
    return replies;
}

}  // namespace vfd
