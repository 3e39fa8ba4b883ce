#include "vfd/link/k61x/framing.h"

namespace vfd::k61x {

void Framing::send_now(ByteSpan bytes) {
    flow_->send(bytes);
    sum_.add(bytes);
}

std::optional<Byte> Framing::read_checksum(const std::vector<Byte>& likely, Duration max_wait) {
    await_earlier_replies();
    replies_->expect(Reply::Kind::Checksum);
    send_request();
    last_answer_ = replies_->await_expected(Reply::Kind::Checksum, likely, max_wait);
    has_answered_ = has_answered_ || last_answer_;
    return last_answer_;
}

bool Framing::learn_checksum(Duration max_wait, ByteSpan between) {
    if (!read_checksum({}, max_wait)) {
        return false;
    }
    sum_.restart();
    if (!between.empty()) {
        send_now(between);
    }
    const auto second = read_checksum(sum_.expected(), max_wait);
    replies_->learn_tagging();
    knows_checksum_ = second && sum_.accept(*second);
    return knows_checksum_;
}

}  // namespace vfd::k61x
