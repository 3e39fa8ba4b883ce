#include "vfd/link/k61x/framing.h"

namespace vfd::k61x {

void Framing::carry_now(ByteSpan bytes) {
    flow_->send(bytes);
    sum_.add(bytes);
}

std::optional<Byte> Framing::read_checksum(const std::vector<Byte>& likely, Duration patience) {
    await_earlier_replies();
    replies_->expect(Reply::Kind::Checksum);
    carry_request();
    last_answer_ = replies_->await_expected(Reply::Kind::Checksum, likely, patience);
    return last_answer_;
}

bool Framing::learn_checksum(Duration patience, ByteSpan between) {
    if (!read_checksum({}, patience)) {
        return false;
    }
    sum_.restart();
    if (!between.empty()) {
        carry_now(between);
    }
    const auto second = read_checksum(sum_.expected(), patience);
    replies_->learn_tagging();
    knows_checksum_ = second && sum_.accept(*second);
    return knows_checksum_;
}

}  // namespace vfd::k61x
