#include "vfd/link/k61x/running_sum.h"

#include <algorithm>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {

const Bytes& RunningSum::request() {
    return command(Op::Checksum).spec->code;
}

void RunningSum::add(ByteSpan bytes) {
    for (const Byte byte : bytes) {
        add(byte);
    }
}

bool RunningSum::add(Byte byte) {
    const Item* item = decoder_.push(byte);
    raw_ += byte;
    decoded_ += decoder_.last_value().value_or(0);
    const bool clears = item != nullptr && item->has_effect(Effect::ClearsChecksum);
    if (clears) {
        restart();
    }
    return clears;
}

Byte RunningSum::sum_by(SumRule rule) const {
    return static_cast<Byte>((rule.counts_escapes ? raw_ : decoded_) +
                             (rule.counts_request ? sum_of(request()) : 0));
}

std::vector<Byte> RunningSum::expected() const {
    std::vector<Byte> sums(rules_.size());
    std::transform(rules_.begin(), rules_.end(), sums.begin(),
                   [&](SumRule rule) { return sum_by(rule); });
    return sums;
}

bool RunningSum::accept(Byte value) {
    const auto disagrees = [&](SumRule rule) { return sum_by(rule) != value; };
    const bool possible = !std::all_of(rules_.begin(), rules_.end(), disagrees);
    if (possible) {
        std::erase_if(rules_, disagrees);
    }
    restart();
    return possible;
}

}  // namespace vfd::k61x
